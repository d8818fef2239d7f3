// Branching on a client's neighbourhood: either one of its cheapest sites is open, or all of them are closed.
// Closing a single site only moves its share next door, where sites lie close together.
#pragma once

#include <vector>

#include "bnc/plugins.hpp"
#include "domp/median/cost_transform.hpp"
#include "domp/median/layout.hpp"

namespace domp::median {

/// Appends the few splits that promise most under the transform.
void add_neighbourhood_splits(const Layout& layout, const CostTransform& transform, bnc::Point point,
                              const bnc::Domain& domain, std::vector<bnc::Disjunction>& candidates);

}  // namespace domp::median
