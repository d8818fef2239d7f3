// The count model in full, for another solver.
#pragma once

#include "domp/problem.hpp"
#include "lp/model.hpp"

namespace domp::counts {

/// Every level is a band and no list is capped, so the integer optimum is the problem's. Every client must
/// have a site. Throws InputError if the model would take more than `bytes` of memory.
[[nodiscard]] lp::Model complete_model(const Problem& problem, double bytes = lp::kInfinity);

}  // namespace domp::counts
