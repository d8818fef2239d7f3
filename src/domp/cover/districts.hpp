// Refutes a large set cover district by district, so that the gains of small trees add up.
//
// Each row goes to one district, and each column's cost of 1 is shared among the districts that it reaches. A
// cover then costs the sum of what it costs in each, and so at least the sum of their bounds. With shares
// from the LP's prices, the districts' LPs add up to the whole one, and all that their trees gain comes on
// top. (This is the Lagrangian decomposition of Guignard and Kim, 1987.)
#pragma once

#include "bnc/monitor.hpp"
#include "bnc/settings.hpp"
#include "domp/common/set_cover.hpp"
#include "domp/cover/cover_ascent.hpp"

namespace domp::cover {

enum class DistrictOutcome {
  kRefuted,   ///< a proof that there is no cover within the budget
  kTooSmall,  ///< only larger districts can do it
  kUnfinished
};

/// Uses all the monitor's workers. Each of the `count` districts gets a few trees of at most so many nodes.
/// `root` is where duals_refute() has left the whole cover.
[[nodiscard]] DistrictOutcome search_districts(const SetCover& cover, const CoverIterate& root, int count,
                                               double nodes, const bnc::Settings& settings,
                                               bnc::Monitor& monitor);

}  // namespace domp::cover
