// The objective of one cost per group, by a sort that suits many calls.
#pragma once

#include <span>
#include <vector>

#include "domp/median/cost_transform.hpp"
#include "domp/median/envelope.hpp"
#include "domp/median/layout.hpp"

namespace domp::median {

/// One thread's.
class GroupObjective {
 public:
  GroupObjective(const Layout& layout, const TailWeights& tail_weights);

  /// At most the objective, and below it by no more than a wide margin for rounding; kMissing if a cost is.
  [[nodiscard]] double at_least(std::span<const double> costs);

 private:
  void sort(std::span<const double> costs, double largest);

  const Layout& layout_;
  const TailWeights& tail_weights_;
  CostTransform origin_;
  std::vector<int> buckets_;  ///< per group
  std::vector<int> bucket_starts_;
  std::vector<Payment> payments_;  ///< dearest first
};

}  // namespace domp::median
