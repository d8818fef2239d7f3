// The median method for a single weight: a search over partial covers.
//
// If only the K-th largest cost counts, a solution beats a radius exactly if fewer than K people pay more
// than it. That number is a p-median objective under the transform "1 above the radius, else 0". One tree
// over the sites asks for it at the largest radius that is still wanted, and goes on with a smaller one when
// it finds a solution. With real demands two clients can share the K-th person. Fewer than K is then still
// needed, but no longer enough, and the tree settles the rest.
#pragma once

#include <optional>

#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "bnc/scoreboard.hpp"
#include "bnc/settings.hpp"
#include "domp/problem.hpp"

namespace domp::median {

/// K, if exactly one varying weight is not 0, and that one is positive. With demands it is the count at which
/// that person ends.
[[nodiscard]] std::optional<double> single_weight(const Problem& problem);

/// With `fixes`, the bound may fix sites. All the arguments must outlive the formulation.
[[nodiscard]] bnc::Formulation make_percentile_formulation(const Problem& problem, bool fixes,
                                                           bnc::Scoreboard& scoreboard,
                                                           bnc::Monitor& monitor);

/// The strategies that suit it.
[[nodiscard]] bnc::Settings percentile_settings();

}  // namespace domp::median
