// What each client can still pay when some sites are decided, and the bound that follows without an LP.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/common/site_states.hpp"
#include "domp/common/tail_curve.hpp"
#include "domp/problem.hpp"

namespace domp {

/// Per client, the least and the most that it pays in any solution of a domain. All are finite.
struct CostIntervals {
  std::vector<double> floors;
  std::vector<double> ceilings;
};

/// Nothing if a client has no site left. The states must be possible.
[[nodiscard]] std::optional<CostIntervals> find_intervals(const Problem& problem, const bnc::Domain& domain,
                                                          const SiteStates& states);

/// The objective is the integral over t of Λ(N(t)), where N(t) people pay t or more. N(t) lies between
/// the people whose floor and those whose ceiling is t or more, so the least Λ in that range bounds the
/// integrand.
class IntervalBound {
 public:
  explicit IntervalBound(const Problem& problem);

  /// Both are ascending. The bound allows for its own rounding error.
  [[nodiscard]] double operator()(std::span<const double> floors, std::span<const double> ceilings) const;
  /// The same with demands.
  [[nodiscard]] double operator()(std::span<const Payment> floors, std::span<const Payment> ceilings) const;

 private:
  /// The least value of the curve's vertices from one to another. Without demands, vertex k has the count k.
  [[nodiscard]] double least_tail_weight(int first, int last) const;

  const Problem& problem_;
  TailCurve curve_;
  std::vector<std::vector<double>> minima_;  ///< [e][k] is the least Λ of the vertices k to k + 2^e - 1
  double error_per_cost_ = 0;
};

}  // namespace domp
