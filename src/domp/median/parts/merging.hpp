// Solves a p-median with many open sites part by part, so that the parts' trees add up and do not multiply.
//
// The parts give a bound, and together a solution. Where that solution costs a group more than the parts have
// charged it, they are in conflict and merge. The idea of solving exactly only where a relaxation is not
// tight is that of CombiLP (Savchynskyy, Kappes, Swoboda and Schnörr, 2013).
#pragma once

#include <functional>

#include "bnc/scoreboard.hpp"
#include "domp/median/parts/clustering.hpp"
#include "domp/median/parts/region_search.hpp"

namespace domp::median {

struct MergingSettings {
  FirstSizes first_sizes = {};
  /// It ends once one part has more than this share of the open sites.
  double largest_share = 1;
  /// If set, it is given some nodes for a tree of the whole problem, whenever the parts' trees must grow.
  /// Among many ties, a part can be far harder than the whole.
  std::function<void(double)> try_whole = {};
  /// If it is finite, a bound above it throws std::logic_error.
  double debug_objective = lp::kInfinity;
};

/// Solutions and bounds go to the scoreboard. If that is not closed in the end, a tree must do the rest.
void solve_by_parts(WholeCharges& charges, const PartTools& tools, const RegionSearch& regions,
                    const MergingSettings& settings, bnc::Scoreboard& scoreboard);

}  // namespace domp::median
