// Rounds a relaxation's site values to p sites, and improves them by swap search.
#pragma once

#include <memory>

#include "bnc/monitor.hpp"
#include "bnc/plugins.hpp"
#include "domp/problem.hpp"

namespace domp::heuristics {

/// `kicks` scales the effort that follows the first descent.
[[nodiscard]] std::shared_ptr<const bnc::PrimalHeuristic> make_rounding(const Problem& problem,
                                                                        const bnc::Monitor& monitor,
                                                                        double kicks = 1);

/// The p sites of greatest value in the point, after a little noise is added, within the site states.
[[nodiscard]] std::vector<int> round_sites(const Problem& problem, bnc::Point point, bnc::Random& random);

}  // namespace domp::heuristics
