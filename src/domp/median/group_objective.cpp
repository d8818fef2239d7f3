#include "domp/median/group_objective.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "domp/margins.hpp"

namespace domp::median {

GroupObjective::GroupObjective(const Layout& layout, const TailWeights& tail_weights)
    : layout_(layout),
      tail_weights_(tail_weights),
      buckets_(layout.groups.size()),
      payments_(layout.groups.size()) {
  origin_.add_origin(layout.problem);
}

/// Into two buckets per group, and then by insertion, unless that takes long because the costs crowd
/// together.
void GroupObjective::sort(std::span<const double> costs, double largest) {
  const int count = 2 * static_cast<int>(costs.size());
  const double rate = (count - 1) / (largest - layout_.problem.least_cost());
  bucket_starts_.assign(count + 1, 0);
  for (std::size_t group = 0; group < costs.size(); ++group) {
    buckets_[group] = std::isfinite(rate) ? static_cast<int>((largest - costs[group]) * rate) : 0;
    ++bucket_starts_[buckets_[group] + 1];
  }
  std::partial_sum(bucket_starts_.begin(), bucket_starts_.end(), bucket_starts_.begin());
  for (std::size_t group = 0; group < costs.size(); ++group)
    payments_[bucket_starts_[buckets_[group]]++] = {costs[group], layout_.groups[group].size};
  int moves_left = 2 * count;
  for (auto next = payments_.begin(); next != payments_.end() && moves_left > 0; ++next) {
    for (auto own = next; own != payments_.begin() && is_dearer(*own, *(own - 1)); --own, --moves_left)
      std::iter_swap(own, own - 1);
  }
  if (moves_left <= 0) std::sort(payments_.begin(), payments_.end(), is_dearer);
}

double GroupObjective::at_least(std::span<const double> costs) {
  const double largest = *std::max_element(costs.begin(), costs.end());
  if (largest == kMissing) return kMissing;
  sort(costs, largest);
  double sum = 0;
  double count = 0;
  for (std::size_t position = 0; position < payments_.size(); ++position) {
    count = std::min(count + payments_[position].people, tail_weights_.most());
    const double next =
        position + 1 < payments_.size() ? payments_[position + 1].cost : layout_.problem.least_cost();
    sum += (payments_[position].cost - next) * tail_weights_(count);
  }
  return origin_.constant + sum - kWideMargin * (origin_.magnitude + sum);
}

}  // namespace domp::median
