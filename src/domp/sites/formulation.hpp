// Branch and bound over the sites alone, with bounds that need no LP.
#pragma once

#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "domp/problem.hpp"

namespace domp::sites {

/// Exact for any weights, and strong where they are negative.
[[nodiscard]] bnc::Formulation formulate(const Problem& problem, const bnc::Monitor& monitor);

}  // namespace domp::sites
