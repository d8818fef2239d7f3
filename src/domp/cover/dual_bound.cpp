#include "domp/cover/dual_bound.hpp"

#include <algorithm>
#include <cassert>
#include <vector>

#include "domp/margins.hpp"

namespace domp::cover {
namespace {

/// Enough for the duals to come within a few tenths of a per cent of the LP's value.
constexpr std::int64_t kMostPasses = 2000;
/// The passes together read at most this many entries, which takes about half a second.
constexpr std::int64_t kMostEntries = 300'000'000;

double sum_over(std::span<const int> indices, const std::vector<double>& values) {
  double sum = 0;
  for (const int index : indices) sum += values[index];
  return sum;
}

}  // namespace

// The primal-dual hybrid gradient method, with the diagonal steps of Pock and Chambolle.
bool duals_refute(const SetCover& cover, const bnc::Monitor& monitor) {
  assert(!cover.is_refuted());
  std::vector<double> duals(cover.rows(), 0.0);
  std::vector<double> values(cover.columns(), 0.0);
  std::vector<double> extrapolated(cover.columns(), 0.0);
  const std::int64_t passes = std::min(kMostPasses, kMostEntries / (1 + cover.nonzeros()));
  for (std::int64_t pass = 0; pass < passes && !monitor.stopped(); ++pass) {
    double dual_sum = 0;
    double shortfall = 0;
    for (int row = 0; row < cover.rows(); ++row) {
      const double missing = 1 - sum_over(cover.row(row), extrapolated);
      duals[row] = std::max(0.0, duals[row] + missing / static_cast<double>(cover.row(row).size()));
      dual_sum += duals[row];
      shortfall += std::max(0.0, missing);
    }
    double size = 0;
    double excess = 0;
    for (int column = 0; column < cover.columns(); ++column) {
      size += std::max(0.0, extrapolated[column]);
      const double surplus = sum_over(cover.column(column), duals) - 1;
      const double step = surplus / static_cast<double>(cover.column(column).size());
      const double value = std::clamp(values[column] + step, 0.0, 1.0);
      extrapolated[column] = 2 * value - values[column];
      values[column] = value;
      excess += std::max(0.0, surplus);
    }
    // The columns of a cover hold every dual at least once, and each holds at most 1 plus its surplus.
    if (is_surely_above(dual_sum - excess, cover.budget(), dual_sum + excess)) return true;
    // Making up each row's shortfall gives a fractional cover within the budget, so no duals can refute it.
    if (size + shortfall <= cover.budget()) return false;
  }
  return false;
}

}  // namespace domp::cover
