#include "heuristics/sorted_costs.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>

#include "domp/instance.hpp"

namespace domp::heuristics {

SortedCosts::SortedCosts(std::span<const double> weights)
    : weights_(weights), costs_(weights.size() + 1, kMissing), trial_(costs_) {}

void SortedCosts::assign(std::span<const double> costs) {
  assert(costs.size() == weights_.size());
  std::copy(costs.begin(), costs.end(), costs_.begin());
  std::sort(costs_.begin(), costs_.end() - 1);
  value_ = weigh(costs_);
}

double SortedCosts::try_changes() {
  std::sort(removed_.begin(), removed_.end());
  std::sort(added_.begin(), added_.end());
  removed_.push_back(kMissing);
  added_.push_back(kMissing);
  const double* from = costs_.data();
  const double* removed = removed_.data();
  const double* added = added_.data();
  double* to = trial_.data();
  while (true) {
    const double next = std::min(*removed, *added);
    while (*from < next) *to++ = *from++;
    if (next == kMissing) break;
    if (*removed == next) {
      ++from;
      ++removed;
    } else {
      *to++ = *added++;
    }
  }
  removed_.clear();
  added_.clear();
  trial_value_ = weigh(trial_);
  return trial_value_;
}

void SortedCosts::commit() {
  costs_.swap(trial_);
  value_ = trial_value_;
}

double SortedCosts::weigh(const std::vector<double>& costs) const {
  // Independent sums, which the compiler turns into vector instructions.
  constexpr std::size_t kLanes = 8;
  std::array<double, kLanes> sums{};
  std::size_t position = 0;
  for (; position + kLanes <= weights_.size(); position += kLanes) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      sums[lane] += weights_[position + lane] * costs[position + lane];
    }
  }
  for (; position < weights_.size(); ++position) sums[0] += weights_[position] * costs[position];
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

}  // namespace domp::heuristics
