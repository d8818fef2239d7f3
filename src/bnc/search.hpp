// The branch-and-cut search, which knows nothing of the problem behind its formulation.
#pragma once

#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "bnc/scoreboard.hpp"
#include "bnc/settings.hpp"

namespace domp::bnc {

struct SearchResult {
  /// When the root ended or was stopped. It is the scoreboard's bound, but not rounded under `relax`.
  double root_bound = -lp::kInfinity;
};

/// Counts a node, unless that would pass the limit; then it stops the monitor.
bool admit_node(Monitor& monitor);

/// Runs until the scoreboard is closed or the monitor is stopped; under `relax` or Settings::goes_on, it may
/// end with the root, and under Settings::gives_up at any node. Solutions and bounds go to the scoreboard.
/// Several searches may share a monitor, one after another.
SearchResult search(const Goal& goal, Formulation formulation, const Settings& settings,
                    Scoreboard& scoreboard, Monitor& monitor);

}  // namespace domp::bnc
