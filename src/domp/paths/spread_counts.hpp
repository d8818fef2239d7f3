// Branching on counts for the path method: N <= k or N >= k + 1 at its mean, where the paths disagree about
// it.
#pragma once

#include <memory>

#include "bnc/plugins.hpp"
#include "domp/paths/path_model.hpp"

namespace domp::paths {

/// It reads the spreads that follow the columns in PathRelaxation's point.
[[nodiscard]] std::shared_ptr<const bnc::CandidateSource> make_spread_counts(
    std::shared_ptr<const PathModel> model);

}  // namespace domp::paths
