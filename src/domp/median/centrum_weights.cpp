#include "domp/median/centrum_weights.hpp"

#include <algorithm>
#include <cmath>

#include "domp/margins.hpp"

namespace domp::median {

std::optional<CentrumWeights> as_centrum(const Problem& problem) {
  const std::span<const double> weights = problem.varying_weights();
  if (weights.empty()) return CentrumWeights{};
  const double base = weights.front();
  const double top = weights.back();
  const auto step =
      std::find_if(weights.begin(), weights.end(), [&](double weight) { return weight != base; });
  const bool is_level = std::all_of(step, weights.end(), [&](double weight) { return weight == top; });
  if (base < 0 || top < base || !is_level) return std::nullopt;
  return CentrumWeights{base, top - base, static_cast<int>(weights.end() - step)};
}

double cost_limit(const Problem& problem, const CentrumWeights& centrum, int clients, double cutoff) {
  const double weight = clients * (centrum.base + centrum.extra);
  if (weight == 0) return kMissing;
  // At best, all the other clients pay the least cost.
  CostTransform origin;
  origin.add_origin(problem);
  const double room = cutoff - origin.constant + kWideMargin * (std::abs(cutoff) + origin.magnitude);
  return problem.least_cost() + kWideMargin * std::abs(problem.least_cost()) + room / weight;
}

CostTransform centrum_transform(const Problem& problem, const CentrumWeights& centrum, double least,
                                double most) {
  const double origin = problem.least_cost();
  CostTransform transform;
  transform.pieces.push_back({origin, 0, centrum.base});
  transform.add_origin(problem);
  if (centrum.count == 0) return transform;

  // Fewer than `count` costs are above the quantile. So those above `most` are all among the dearest, and
  // the rest of the dearest are at least `least`. If the quantile is the largest cost, none is above it.
  transform.add_constant(centrum.extra * centrum.count * (least - origin));
  if (centrum.count == 1) {
    transform.ceiling = most;
  } else {
    transform.pieces.push_back({most, centrum.base * (most - origin) + centrum.extra * (most - least),
                                centrum.base + centrum.extra});
  }
  return transform;
}

}  // namespace domp::median
