// The step of method `median` that solves a p-median with many open sites part by part.
#pragma once

#include "domp/median/centrum_formulation.hpp"
#include "solver/method.hpp"

namespace domp::solver {

/// With fewer open sites, the parts would soon be one.
inline constexpr int kFewestSitesForParts = 60;

/// Goes on with a tree over all sites, if the parts leave anything to do.
using WholeSearch = std::function<void(median::CentrumStart, std::shared_ptr<const bnc::PrimalHeuristic>)>;

/// The weights must be equal, and the scoreboard must have an incumbent.
void search_by_parts(Run& run, const median::CentrumWeights& weights, const WholeSearch& search_whole);

}  // namespace domp::solver
