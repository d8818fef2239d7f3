#include "domp/median/centrum_weights.hpp"

#include <algorithm>
#include <cmath>

#include "domp/margins.hpp"

namespace domp::median {

std::optional<CentrumWeights> as_centrum(const Problem& problem) {
  if (!problem.varying_lambda()) return CentrumWeights{};
  const std::span<const Lambda::Piece> pieces = problem.varying_lambda()->pieces();
  const Lambda::Piece& top = pieces.front();
  const Lambda::Piece& base = pieces.back();
  if (pieces.size() > 2 || problem.varying_lambda()->repeats() || top.step != 0 || base.step != 0 ||
      base.weight < 0 || top.weight < base.weight)
    return std::nullopt;
  return CentrumWeights{base.weight, top.weight - base.weight, base.from};
}

double cost_limit(const Problem& problem, const CentrumWeights& centrum, double people, double cutoff) {
  // Fewer of them pay at least as much, so it is enough to count those who have the top weight.
  const double counted = centrum.count > 0 ? std::min(people, centrum.count) : people;
  const double weight = counted * (centrum.base + centrum.extra);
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

  // Fewer than `count` people pay above the quantile. So those above `most` are all among the dearest, and
  // the rest of the dearest are at least `least`. If any one client has `count` people, none is above it.
  transform.add_constant(centrum.extra * centrum.count * (least - origin));
  if (centrum.count <= problem.least_demand()) {
    transform.ceiling = most;
  } else {
    transform.pieces.push_back({most, centrum.base * (most - origin) + centrum.extra * (most - least),
                                centrum.base + centrum.extra});
  }
  return transform;
}

}  // namespace domp::median
