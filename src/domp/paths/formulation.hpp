// Assembles the path method for the tree, and decides when to rebuild its model.
#pragma once

#include <optional>

#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "bnc/scoreboard.hpp"
#include "domp/common/region.hpp"
#include "domp/problem.hpp"

namespace domp::paths {

/// A pass over tables of so many bytes takes about 0.2 s, so larger ones would be slow to stop and to finish.
inline constexpr double kLargestTables = 1.2e9;

struct PathSettings {
  bool fixes = true;             ///< whether the bound may fix columns
  double bytes = lp::kInfinity;  ///< for one worker's tables
};

/// About the memory that one worker's tables take at the root.
[[nodiscard]] double usual_bytes(const Problem& problem);

/// Nothing if even the shortest lists of choices do not fit.
[[nodiscard]] std::optional<bnc::Formulation> make_formulation(const Problem& problem,
                                                               const PathSettings& settings,
                                                               bnc::Scoreboard& scoreboard,
                                                               bnc::Monitor& monitor);

/// The same for a region that holds every solution which is still wanted.
[[nodiscard]] bnc::Formulation make_formulation(const Problem& problem, const PricedRegion& region,
                                                const PathSettings& settings, bnc::Scoreboard& scoreboard,
                                                bnc::Monitor& monitor);
/// The memory that one worker's tables take for it.
[[nodiscard]] double bytes_needed(const Region& region);

}  // namespace domp::paths
