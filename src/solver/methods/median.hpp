// The slope bound's tree, for the methods that begin with it.
#pragma once

#include <functional>

#include "domp/median/slope_model.hpp"
#include "solver/method.hpp"

namespace domp::solver {

using SlopeRootCheck = std::function<bool(const median::SlopeModel&, const bnc::RestartRequest&)>;

/// For any weights >= 0, after the heuristic. If `goes_on` says no, the search ends with its root.
void search_by_slopes(Run& run, const SlopeRootCheck& goes_on = {});

}  // namespace domp::solver
