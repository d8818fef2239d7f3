// Turns prices into a bound that allows for rounding error. Nothing that found the prices is trusted.
#pragma once

#include <span>

#include "domp/best_sites.hpp"
#include "domp/median/cost_transform.hpp"

namespace domp::median {

/// A target further away than this share of the bound, as without an incumbent, counts as that close.
inline constexpr double kWidestGap = 0.1;

/// What a node's groups and sites add up to under some prices. The transform's magnitude must cover any that
/// are negative.
struct PriceSums {
  long double prices = 0;   ///< each times the size of its group
  double open_savings = 0;  ///< of the sites that are open
  std::span<const int> free_sites;
  std::span<const double> savings;  ///< one per free site
  int to_open = 0;                  ///< at most the number of free sites
};

/// No solution costs less than the transform's constant, plus the prices, less what its sites save. Writes
/// that as a proof over the sites, and returns its least value; minus infinity if the sums have overflowed.
double certify(const Problem& problem, const CostTransform& transform, const PriceSums& sums,
               lp::Proof& proof);

/// A value above the objective of every feasible solution, so a bound that passes it shows that there is
/// none.
[[nodiscard]] double objective_limit(const Problem& problem);

}  // namespace domp::median
