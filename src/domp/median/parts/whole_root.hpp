// What the parts start from: the relaxation of the whole problem, and a solution.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "bnc/plugins.hpp"
#include "bnc/scoreboard.hpp"
#include "domp/median/ascent.hpp"

namespace domp::median {

struct WholeRoot {
  const Problem& problem;
  std::span<const Group> groups;
  CostTransform transform;
  double bound = 0;
  Iterate iterate = {};
  std::vector<double> shares = {};  ///< per site
  /// Every solution that beats the incumbent respects them, and so does the incumbent.
  std::vector<SiteState> states = {};
  std::vector<int> incumbent = {};
  double objective = 0;

  /// Fills in the fields after the transform, and gives its points to `polish`. The scoreboard must have an
  /// incumbent. With `fixes`, the states close sites by their reduced costs. Returns whether there is
  /// anything for the parts to do.
  bool solve(bool fixes, const std::function<void(bnc::Point)>& polish, bnc::Scoreboard& scoreboard,
             bnc::Monitor& monitor);
};

}  // namespace domp::median
