// Raises a subproblem's bound by rounds of probing and cuts, for as long as they pay.
#pragma once

#include <functional>
#include <span>

#include "bnc/worker.hpp"

namespace domp::bnc {

/// The subproblem has just been relaxed by the team's first worker. `after_step` is called after each round,
/// and ends the work by returning false.
void tighten(std::span<Worker> team, Subproblem& node, const std::function<bool()>& after_step);

}  // namespace domp::bnc
