// The path method's tree, for `auto` to turn to.
#pragma once

#include <functional>

#include "domp/common/region.hpp"
#include "solver/method.hpp"

namespace domp::solver {

/// After the heuristic. If `goes_on` says no, the search ends with its root.
void search_by_paths(Run& run, std::function<bool(const bnc::RestartRequest&)> goes_on = {});
/// Within a region that holds every solution which is still wanted.
void search_by_paths(Run& run, const PricedRegion& region);

}  // namespace domp::solver
