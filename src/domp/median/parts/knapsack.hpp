// Shares the open sites out among the parts: a multiple-choice knapsack, solved exactly in whole numbers.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace domp::median {

/// A cost, as a whole number of WholeCharges' units.
using Units = std::int64_t;

/// What a part costs if so many of its sites open.
struct CountCost {
  int count = 0;
  Units cost = 0;
};

struct Allotment {
  std::vector<int> counts;  ///< per part
  Units cost = 0;
  /// What one more site saves, on the convex hulls of the costs: the multiplier of "open p sites".
  double rent = 0;
};

/// The cheapest choice of one count per part that adds up to `total`. There must be such a choice, and each
/// part's counts must ascend.
[[nodiscard]] Allotment allot(std::span<const std::span<const CountCost>> parts, int total);

}  // namespace domp::median
