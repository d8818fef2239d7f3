// Raises the bound of a hard search by proving easier things first.
//
// Probing works the better, the less room there is under the cutoff. So a search that is asked only whether
// any solution lies below a *target*, part of the way from the bound to the cutoff, can end long before the
// true one has raised its bound that far.
#pragma once

#include <functional>

#include "bnc/search.hpp"

namespace domp::bnc {

/// Like search(), for a formulation that never restarts. If the tree grows large while the gap is still wide,
/// it is given up for a series of searches with rising targets, each from the bounds that the first root has
/// left. `formulate` is called for each, with the scoreboard that it runs on.
SearchResult search_with_targets(const Goal& goal, const std::function<Formulation(Scoreboard&)>& formulate,
                                 const Settings& settings, Scoreboard& scoreboard, Monitor& monitor);

}  // namespace domp::bnc
