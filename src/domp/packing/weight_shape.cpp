#include "domp/packing/weight_shape.hpp"

#include <algorithm>
#include <cmath>

namespace domp::packing {
namespace {

/// With three, there are so many boxes of costs that slopes do better.
constexpr std::size_t kMostSpikes = 2;
/// With more, a branch on a count removes too little of what the envelope loses.
constexpr int kMostChanges = 4;

}  // namespace

WeightShape::WeightShape(const Problem& problem) {
  const std::span<const double> weights = problem.weights();
  int changes = 0;
  for (int position = problem.constant_positions(); position < problem.clients(); ++position) {
    if (weights[position] != 0) spikes.push_back(position);
    if (position > problem.constant_positions() && weights[position] != weights[position - 1]) ++changes;
    largest = std::max(largest, std::abs(weights[position]));
    is_mixed = is_mixed || weights[position] > 0;
  }
  if (spikes.size() <= kMostSpikes) {
    kind = Kind::kSpikes;
    is_mixed = false;
    return;
  }
  spikes.clear();
  if (changes > 0 && std::is_sorted(weights.begin(), weights.end())) {
    kind = Kind::kRising;
  } else if (changes <= kMostChanges) {
    kind = Kind::kFewChanges;
  }
}

}  // namespace domp::packing
