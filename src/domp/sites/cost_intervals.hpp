// What each client can still pay when some sites are decided, and the bound that follows without an LP.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/common/site_states.hpp"
#include "domp/problem.hpp"

namespace domp::sites {

/// Per client, the least and the most that it pays in any solution of a domain. All are finite.
struct CostIntervals {
  std::vector<double> floors;
  std::vector<double> ceilings;
};

/// Nothing if a client has no site left. The states must be possible.
[[nodiscard]] std::optional<CostIntervals> find_intervals(const Problem& problem, const bnc::Domain& domain,
                                                          const SiteStates& states);

/// The objective is the integral over t of Λ(N(t)), where N(t) clients pay t or more. N(t) lies between the
/// number of floors and the number of ceilings of t or more, so the least Λ in that range bounds the
/// integrand.
class IntervalBound {
 public:
  explicit IntervalBound(const Problem& problem);

  /// Both are ascending. The bound allows for its own rounding error.
  [[nodiscard]] double operator()(std::span<const double> floors, std::span<const double> ceilings) const;

 private:
  [[nodiscard]] double least_tail_weight(int fewest, int most) const;

  const Problem& problem_;
  std::vector<std::vector<double>> minima_;  ///< [e][k] is the least Λ from k to k + 2^e - 1
  double error_per_cost_ = 0;
};

}  // namespace domp::sites
