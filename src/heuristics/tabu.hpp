// A tabu search from the incumbent, or from a relaxation's point.
#pragma once

#include <memory>

#include "bnc/monitor.hpp"
#include "bnc/plugins.hpp"
#include "domp/problem.hpp"

namespace domp::heuristics {

/// Under negative weights the best solutions are many small swaps apart, with slightly worse ones between,
/// and a descent after a kick falls back. This always makes the best swap that is not forbidden, even uphill.
[[nodiscard]] std::shared_ptr<const bnc::PrimalHeuristic> make_tabu_search(const Problem& problem,
                                                                           const bnc::Monitor& monitor);

}  // namespace domp::heuristics
