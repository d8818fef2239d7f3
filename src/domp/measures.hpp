// The measures of a solution by which a subproblem is described, beside its open and closed sites.
#pragma once

namespace domp {

/// The values of bnc::Range::measure. Checkpoints rest on their meaning, so it never changes.
enum Measure {
  kCountAbove,  ///< N(t): the people who pay more than the threshold `at`
  kQuantile,    ///< the largest cost that `at` people pay or exceed: the K-th largest cost, for K = `at`
  kClientCost,  ///< what client number `at` pays
  kAvoidedCost = -kClientCost  ///< the same, which lies outside the range
};

[[nodiscard]] constexpr bool is_about_a_client(int measure) {
  return measure == kClientCost || measure == kAvoidedCost;
}

}  // namespace domp
