// The method for weights of both signs: a tree over the sites and the sorted costs, whose nodes bound each
// count from below by covering, and from above by packing. docs/methods/packing.md explains it.
#pragma once

#include <cstdint>

#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "bnc/scoreboard.hpp"
#include "domp/problem.hpp"

namespace domp::packing {

/// With more free sites than this, a node's packing side is the clients' ceilings alone: its work grows with
/// the cube of their number.
inline constexpr int kMostPackedSites = 1000;

/// With `fixes`, the bound may fix sites. All the arguments must outlive the formulation.
[[nodiscard]] bnc::Formulation make_formulation(const Problem& problem, bool fixes, std::uint64_t seed,
                                                bnc::Scoreboard& scoreboard, bnc::Monitor& monitor);

}  // namespace domp::packing
