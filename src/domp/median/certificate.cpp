#include "domp/median/certificate.hpp"

#include <cmath>

#include "domp/margins.hpp"

namespace domp::median {
namespace {

/// The roundings within one term, with room to spare.
constexpr int kOperationsPerTerm = 16;

}  // namespace

double certify(const Problem& problem, const CostTransform& transform, const PriceSums& sums,
               lp::Proof& proof) {
  BestSites best;
  best.choose(sums.savings, sums.to_open);
  const double saved = best.total() + sums.open_savings;

  // Every quantity is a sum of terms of one sign, each with a few roundings, so its relative error is below
  // one epsilon per term. No choice of sites saves more than `saved`.
  const double terms =
      2 * static_cast<double>(transform.pieces.size()) + problem.clients() + problem.p() + kOperationsPerTerm;
  const long double total =
      transform.constant + sums.prices - rounding_error(terms, sums.prices + saved + transform.magnitude);
  proof.constant = total - sums.open_savings - static_cast<long double>(best.rent()) * sums.to_open;
  proof.reduced_costs.assign(problem.sites(), 0);
  for (std::size_t slot = 0; slot < sums.savings.size(); ++slot) {
    proof.reduced_costs[sums.free_sites[slot]] = best.rent() - sums.savings[slot];
  }
  const auto bound = static_cast<double>(total - saved);
  return std::isfinite(bound) ? bound : -lp::kInfinity;
}

double objective_limit(const Problem& problem) {
  CostTransform origin;
  origin.add_origin(problem);
  const double worst = problem.worst_objective();
  return worst + kWideMargin * (std::abs(worst) + origin.magnitude);
}

}  // namespace domp::median
