// A bound on the three-index model that needs no LP. It splits the model into a path and a choice of sites.
//
// Let t be any price per pair, and u any price per client. A solution's objective is
//
//     sum of u  +  sum over its path of (weight * cost - t)  +  sum over its pairs of (t - u).
//
// The second term is at least the cheapest path. The third is at least the sum, over the p best sites, of
// min(0, t - u) over each site's pairs.
#pragma once

#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/best_sites.hpp"
#include "domp/three_index/layout.hpp"
#include "domp/three_index/paths.hpp"

namespace domp::three_index {

/// The prices are one vector: u by client, then t by rank. The layout must be propagated and not empty.
class SplitBound {
 public:
  /// Returns the bound, less an allowance for rounding, and writes a subgradient.
  double evaluate(const Layout& layout, std::span<const double> prices, std::span<double> subgradient);
  /// Removes what the last evaluate() shows to be in no solution of objective at most `worst`.
  void fix(const Layout& layout, std::span<const double> prices, double worst, bnc::Domain& domain);

 private:
  double choose_path(const Layout& layout, std::span<const double> pair_prices);
  double choose_sites(const Layout& layout, std::span<const double> prices);

  Paths paths_;
  std::vector<double> column_costs_;
  std::vector<double> rewards_;
  std::vector<char> is_chosen_;
  BestSites best_;
  double path_value_ = 0;
  double bound_ = 0;
};

}  // namespace domp::three_index
