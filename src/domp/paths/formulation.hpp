// Assembles the path method for the tree, and decides when to rebuild its model.
#pragma once

#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "bnc/scoreboard.hpp"
#include "domp/counts/region.hpp"

namespace domp::paths {

/// About the memory that one worker needs for the region.
[[nodiscard]] double bytes_needed(const counts::Region& region);

/// `fixes` says whether the bound may fix columns.
[[nodiscard]] bnc::Formulation make_formulation(const Problem& problem, const counts::Region& region,
                                                bool fixes, bnc::Scoreboard& scoreboard,
                                                bnc::Monitor& monitor);

}  // namespace domp::paths
