// The count model's probing, as preprocessing for other methods.
#pragma once

#include "domp/common/region.hpp"
#include "solver/method.hpp"

namespace domp::solver {

/// Probes the corridor at the root of the count model, and returns what is left for the solutions that are
/// still wanted: site states, each client's possible costs (with no tails), and bounds on the counts. The
/// scoreboard gets its solutions and its bound, so it may be closed afterwards; the monitor may be stopped.
[[nodiscard]] Region probe_corridor(Run& run);

}  // namespace domp::solver
