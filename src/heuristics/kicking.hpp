// Goes on with the iterated local search from the incumbent, for problems so large that a rounded point would
// take long to become as good.
#pragma once

#include <memory>

#include "bnc/monitor.hpp"
#include "bnc/plugins.hpp"
#include "domp/problem.hpp"

namespace domp::heuristics {

/// A call takes some seconds, and only one worker at a time makes it. The first three do nothing, since they
/// come while the tree has too few nodes for the other workers.
[[nodiscard]] std::shared_ptr<const bnc::PrimalHeuristic> make_kicking(const Problem& problem,
                                                                       const bnc::Monitor& monitor);

}  // namespace domp::heuristics
