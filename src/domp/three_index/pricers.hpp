// The two pricers of the three-index model. A round of either takes O(clients^2 * sites) time at most.
#pragma once

#include <memory>

#include "bnc/pricer.hpp"
#include "domp/three_index/layout.hpp"

namespace domp::three_index {

/// For row-and-column generation: a pattern is a single column. The model needs its linking rows.
[[nodiscard]] std::shared_ptr<const bnc::Pricer> make_column_pricer(std::shared_ptr<const Layout> layout);

/// For branch-price-and-cut: a pattern is a site with some of its pairs, at positions that rise with their
/// ranks. Patterns imply the linking rows, so the model needs none.
[[nodiscard]] std::shared_ptr<const bnc::Pricer> make_site_pricer(std::shared_ptr<const Layout> layout);

}  // namespace domp::three_index
