// Branching on two rows: either one column covers both, or none does (Ryan and Foster, 1981).
//
// On a map, closing one site only moves its share to the next. This closes all the sites between two clients
// on one side, and on the other adds a clause that is tighter than both rows.
#pragma once

#include <vector>

#include "bnc/plugins.hpp"
#include "domp/cover/cover_ascent.hpp"

namespace domp::cover {

/// Offers a few pairs of rows or clauses with high prices, whose common columns have about half a share.
void add_pair_splits(const SetCover& cover, const CoverIterate& iterate, const bnc::Domain& domain,
                     std::vector<bnc::Disjunction>& candidates);

}  // namespace domp::cover
