// Branch and bound over the sites alone, with bounds that need no LP.
#pragma once

#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "domp/problem.hpp"

namespace domp::sites {

/// Exact for any weights, and strong where they are negative.
[[nodiscard]] bnc::Formulation formulate(const Problem& problem, const bnc::Monitor& monitor);

/// Its propagator, which closes each site whose opening lifts the bound above the cutoff. It suits any model.
[[nodiscard]] std::shared_ptr<const bnc::Propagator> make_site_filter(const Problem& problem,
                                                                      const bnc::Monitor& monitor);

}  // namespace domp::sites
