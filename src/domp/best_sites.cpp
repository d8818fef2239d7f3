#include "domp/best_sites.hpp"

#include <cassert>
#include <numeric>

namespace domp {

void BestSites::choose(std::span<const double> rewards, int wanted) {
  assert(wanted >= 0 && wanted <= std::ssize(rewards));
  wanted_ = wanted;
  order_.resize(rewards.size());
  std::iota(order_.begin(), order_.end(), 0);
  const auto boundary = order_.begin() + wanted;
  std::nth_element(order_.begin(), boundary, order_.end(),
                   [&](int a, int b) { return rewards[a] > rewards[b]; });
  best_out_ = boundary == order_.end() ? -lp::kInfinity : rewards[*boundary];
  worst_in_ = lp::kInfinity;
  total_ = 0;
  for (const int site : chosen()) {
    total_ += rewards[site];
    worst_in_ = std::min(worst_in_, rewards[site]);
  }
}

}  // namespace domp
