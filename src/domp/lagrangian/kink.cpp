#include "domp/lagrangian/kink.hpp"

#include <algorithm>
#include <cmath>

namespace domp::lagrangian {
namespace {

/// Above the relative rounding error of a sum over all clients.
constexpr double kRoundingShare = 1e-9;

}  // namespace

std::optional<Kink> find_kink(const Problem& problem) {
  const std::span<const double> weights = problem.varying_weights();
  if (weights.empty()) return Kink{};
  const double base = weights.front();
  const double top = weights.back();
  const auto step =
      std::find_if(weights.begin(), weights.end(), [&](double weight) { return weight != base; });
  const bool is_level = std::all_of(step, weights.end(), [&](double weight) { return weight == top; });
  if (base < 0 || top < base || !is_level) return std::nullopt;
  return Kink{base, top - base, static_cast<int>(weights.end() - step)};
}

double cost_limit(const Problem& problem, const Kink& kink, int clients, double cutoff) {
  const double weight = clients * (kink.base + kink.extra);
  if (weight == 0) return kMissing;
  // At best, all the other clients pay the least cost.
  Tariff origin;
  origin.add_origin(problem);
  const double room = cutoff - origin.constant + kRoundingShare * (std::abs(cutoff) + origin.magnitude);
  return problem.least_cost() + kRoundingShare * std::abs(problem.least_cost()) + room / weight;
}

double objective_limit(const Problem& problem, const Kink& kink) {
  Tariff worst;
  worst.add_origin(problem);
  for (int client = 0; client < problem.clients(); ++client) {
    worst.add_constant((kink.base + kink.extra) * (problem.ceiling(client) - problem.least_cost()));
  }
  return worst.constant + kRoundingShare * worst.magnitude;
}

Tariff kink_tariff(const Problem& problem, const Kink& kink, double least, double most) {
  const double origin = problem.least_cost();
  Tariff tariff;
  tariff.pieces.push_back({origin, 0, kink.base});
  tariff.add_origin(problem);
  if (kink.count == 0) return tariff;

  // Fewer than `count` costs are above the threshold. So those above `most` are all among the dearest, and
  // the rest of the dearest are at least `least`. If the threshold is the largest cost, none is above it.
  tariff.add_constant(kink.extra * kink.count * (least - origin));
  if (kink.count == 1) {
    tariff.ceiling = most;
  } else {
    tariff.pieces.push_back(
        {most, kink.base * (most - origin) + kink.extra * (most - least), kink.base + kink.extra});
  }
  return tariff;
}

}  // namespace domp::lagrangian
