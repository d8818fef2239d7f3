// A bound for any nonnegative weights, in time and memory that suit thousands of clients.
//
// With N(t) the clients that pay more than t, the objective is a constant plus the integral of Λ(N(t)). For
// any slope π(t) >= 0, Λ(N) >= π N + min_k (Λ(k) - π k), over the counts k that N(t) can take. The integral
// of π N is a p-median objective under a transform, and maximal covering bounds N(t) from below.
#pragma once

#include <functional>

#include "bnc/monitor.hpp"
#include "domp/problem.hpp"

namespace domp::median {

/// Calls `report` with each lower bound that it finds, from the calling thread, until that returns false, the
/// work is spent or the monitor is stopped. The problem must be monotone. It uses all the monitor's workers.
void find_slope_bounds(const Problem& problem, bnc::Monitor& monitor,
                       const std::function<bool(double)>& report);

}  // namespace domp::median
