// Weights that step up at most once, and the p-median problem that bounds them for a range of the quantile.
#pragma once

#include <optional>

#include "domp/median/cost_transform.hpp"
#include "domp/problem.hpp"

namespace domp::median {

/// The varying weights are `base` >= 0, and `base + extra` on the `count` dearest people. A solution's
/// *quantile* is the cheapest of those costs. Equal weights have no extra, and a count of 0.
struct CentrumWeights {
  double base = 0;
  double extra = 0;
  double count = 0;
};

/// Nothing if the weights have another shape.
[[nodiscard]] std::optional<CentrumWeights> as_centrum(const Problem& problem);

/// No solution of at most the cutoff has so many people who all pay more than this.
[[nodiscard]] double cost_limit(const Problem& problem, const CentrumWeights& centrum, double people,
                                double cutoff);

/// Charges no more than the objective to any solution whose quantile lies in [least, most], and exactly the
/// objective if the two are equal. With equal weights the range does not matter.
[[nodiscard]] CostTransform centrum_transform(const Problem& problem, const CentrumWeights& centrum,
                                              double least, double most);

}  // namespace domp::median
