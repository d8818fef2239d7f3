#include "domp/paths/spread_counts.hpp"

#include <algorithm>
#include <cmath>

namespace domp::paths {
namespace {

/// A count that varies less than this only follows a site or two, and the site is the better branch.
constexpr double kLeastSpread = 0.6;
/// But many fractional sites are ties, such as two places that serve each other, and each branch on one only
/// doubles the tree. No count varies with a tie, so after a branch that moved nothing, any count that does
/// vary goes first.
constexpr double kLeastSpreadWhenStuck = 0.2;
/// Neighbouring bands give nearly the same branch, so each of so many stretches of bands offers only its
/// best.
constexpr int kStretches = 32;
/// A spread is weighed against this power of its corridor's width: a branch in a narrow corridor pins the
/// count.
constexpr double kWidthPower = 0.75;

}  // namespace

void SpreadCounts::set_node(bool has_few_subsets, bool is_stuck) {
  least_spread_ = has_few_subsets ? lp::kInfinity : is_stuck ? kLeastSpreadWhenStuck : kLeastSpread;
}

void SpreadCounts::collect(bnc::Point point, const bnc::Domain& domain,
                           std::vector<bnc::Disjunction>& candidates) const {
  const int bands = model_->band_count();
  const std::size_t first = candidates.size();
  for (int band = 0; band < bands; ++band) {
    const int column = model_->count_column(band);
    const double least = domain.lower(column);
    const double most = domain.upper(column);
    const double below = std::floor(point[column]);
    if (spreads_[band] < least_spread_ || below < least || below >= most) continue;
    const int stretch = static_cast<int>(static_cast<std::int64_t>(band) * kStretches / bands);
    const double priority = spreads_[band] / std::pow(most - least, kWidthPower);
    if (candidates.size() > first && candidates.back().key == stretch) {
      if (priority <= candidates.back().priority) continue;
      candidates.pop_back();
    }
    candidates.push_back({.down = {{column, least, below}},
                          .up = {{column, below + 1, most}},
                          .key = stretch,
                          .priority = priority});
  }
}

}  // namespace domp::paths
