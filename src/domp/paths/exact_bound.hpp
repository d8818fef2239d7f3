// The Lagrangian bound of any multipliers, and what it rules out. Only this is trusted: the smoothed problem
// merely proposes the multipliers.
#pragma once

#include <vector>

#include "bnc/domain.hpp"
#include "domp/best_sites.hpp"
#include "domp/paths/cheapest_paths.hpp"

namespace domp::paths {

class ExactBound {
 public:
  /// The multipliers have been restricted to the chain. `paths` is working space.
  ExactBound(const PathModel& model, const Chain& chain, const Multipliers& multipliers, double cutoff,
             CheapestPaths& paths);

  /// Holds for the solutions of at most the cutoff, rounding errors included.
  [[nodiscard]] double value() const { return rest_ + paths_.cheapest(); }
  /// The free sites that the bound opens.
  [[nodiscard]] std::vector<int> best_sites() const;
  /// Fixes each site, choice and count whose other values would lift the bound above the cutoff.
  void fix(bnc::Domain& domain) const;

 private:
  [[nodiscard]] double rounding_margin(const Multipliers& multipliers) const;

  const PathModel& model_;
  const Chain& chain_;
  CheapestPaths& paths_;
  double cutoff_;
  std::vector<double> prices_;
  std::vector<double> rewards_;
  BestSites best_;
  double rest_ = 0;  ///< the bound without its path
};

}  // namespace domp::paths
