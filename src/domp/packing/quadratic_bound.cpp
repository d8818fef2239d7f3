#include "domp/packing/quadratic_bound.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/best_sites.hpp"
#include "domp/common/lanes.hpp"
#include "domp/margins.hpp"

namespace domp::packing {
namespace {

/// Shifts are tried at this ratio, and at its square while none makes the function convex.
constexpr double kShiftRatio = 1.5;
constexpr int kMostShifts = 24;
constexpr double kLeastShiftShare = 1e-9;

SiteBounds bound_linear(const Quadratic& function, int wanted) {
  std::vector<double> rewards;
  double size = std::abs(function.constant);
  for (const double term : function.linear) {
    rewards.push_back(-term);
    size += std::abs(term);
  }
  BestSites best;
  best.choose(rewards, wanted);
  SiteBounds bounds;
  bounds.overall = function.constant - best.total() - rounding_error(wanted + 8, size);
  for (const double reward : rewards) {
    bounds.if_closed.push_back(bounds.overall + best.loss_by_closing(reward));
    bounds.if_open.push_back(bounds.overall + best.loss_by_opening(reward));
  }
  return bounds;
}

/// Replaces the upper triangle by U, so that the matrix is U'U but for its last cell, which keeps what is
/// left of it. Returns false at a pivot that is not positive.
DOMP_VECTORISED bool factor_upper(int size, double* matrix) {
  const std::ptrdiff_t stride = size;
  for (int row = 0; row < size; ++row) {
    double* __restrict own = matrix + row * stride;
    int earlier = 0;
    for (; earlier + 4 <= row; earlier += 4) {
      const double* __restrict a = matrix + earlier * stride;
      const double* __restrict b = a + stride;
      const double* __restrict c = b + stride;
      const double* __restrict d = c + stride;
      for (int column = row; column < size; ++column)
        own[column] -= (a[row] * a[column] + b[row] * b[column]) + (c[row] * c[column] + d[row] * d[column]);
    }
    for (; earlier < row; ++earlier) {
      const double* __restrict a = matrix + earlier * stride;
      for (int column = row; column < size; ++column) own[column] -= a[row] * a[column];
    }
    if (row + 1 == size) break;
    if (!(own[row] > 0)) return false;
    const double pivot = std::sqrt(own[row]);
    for (int column = row; column < size; ++column) own[column] /= pivot;
  }
  return true;
}

/// Solves U'w = the vector in place, for its first size - 1 elements, of which those before `first` are 0.
/// The last element becomes -w·(U's last column). Returns |w|².
DOMP_VECTORISED double solve_lower(int size, const double* matrix, int first, double* __restrict vector) {
  double norm = 0;
  for (int row = first; row + 1 < size; ++row) {
    const double* __restrict own = matrix + static_cast<std::ptrdiff_t>(row) * size;
    const double value = vector[row] / own[row];
    norm += value * value;
    for (int column = row + 1; column < size; ++column) vector[column] -= value * own[column];
  }
  return norm;
}

}  // namespace

SiteBounds QuadraticBound::find(const Quadratic& function, int wanted, std::span<const double> diagonal) {
  if (function.quadratic.empty()) return bound_linear(function, wanted);
  eliminate_last(function, wanted, diagonal);
  double unit = 0;
  for (int site = 0; site < size_; ++site)
    unit += (std::abs(diagonal[site]) + std::abs(function.quadratic[site * (size_ + 1UL)])) / size_;

  // The bound is concave in the shift, and minus infinity below the least that will do.
  SiteBounds bounds;
  const auto improves = [&](double share) {
    const double value = try_shift(share * unit, wanted, trial_);
    if (!(value > bounds.overall)) return false;
    bounds.overall = value;
    shift_share_ = share;
    std::swap(best_, trial_);
    return true;
  };
  int tries = 0;
  for (double share = shift_share_; ++tries < kMostShifts && !improves(share);)
    share *= kShiftRatio * kShiftRatio;
  if (bounds.overall == -lp::kInfinity) return bounds;
  const double first = shift_share_;
  while (++tries < kMostShifts && shift_share_ > kLeastShiftShare && improves(shift_share_ / kShiftRatio)) {
  }
  if (shift_share_ == first) {
    while (++tries < kMostShifts && improves(shift_share_ * kShiftRatio)) {
    }
  }
  bound_sites(wanted, bounds);
  return bounds;
}

/// The last site's y is `wanted` less the others.
void QuadraticBound::eliminate_last(const Quadratic& function, int wanted, std::span<const double> diagonal) {
  size_ = static_cast<int>(function.linear.size());
  const std::size_t size = size_;
  const std::size_t last = size - 1;
  const auto cell = [&](std::size_t row, std::size_t column) {
    return function.quadratic[row * size + column] + (row == column ? diagonal[row] : 0);
  };
  const auto slope = [&](std::size_t site) { return function.linear[site] - diagonal[site]; };
  matrix_.resize(size * size);
  const double corner = cell(last, last);
  double largest = std::abs(corner);
  double largest_slope = std::abs(slope(last)) + std::abs(diagonal[last]);
  for (std::size_t row = 0; row < last; ++row) {
    for (std::size_t column = row; column < last; ++column) {
      matrix_[row * size + column] = cell(row, column) - cell(last, row) - cell(last, column) + corner;
      largest = std::max(largest, std::abs(cell(row, column)));
    }
    matrix_[row * size + last] = wanted * (cell(last, row) - corner) + (slope(row) - slope(last)) / 2;
    largest = std::max(largest, std::abs(cell(last, row)));
    largest_slope = std::max(largest_slope, std::abs(slope(row)) + std::abs(diagonal[row]));
  }
  matrix_.back() = function.constant + wanted * (wanted * corner + slope(last));
  terms_ = std::abs(function.constant) + 9.0 * wanted * wanted * largest + 3.0 * wanted * largest_slope;
}

/// The computed U'U differs from the matrix by at most rounding_error(size) times |U'||U|, cell by cell
/// (Higham, Accuracy and Stability of Numerical Algorithms, theorem 10.3). At a binary point that makes at
/// most the square of the summed lengths of the columns in use. Three times that covers bound_sites() too.
double QuadraticBound::try_shift(double shift, int wanted, std::vector<double>& factor) const {
  const std::size_t size = size_;
  const std::size_t last = size - 1;
  factor = matrix_;
  double largest = 0;
  for (std::size_t row = 0; row < last; ++row) {
    for (std::size_t column = row; column < last; ++column) factor[row * size + column] += shift;
    factor[row * size + last] -= shift * wanted;
    largest = std::max(largest, factor[row * size + row] += shift);
  }
  const double at_zero = factor.back() += shift * wanted * (wanted - 1.0);
  if (!factor_upper(size_, factor.data())) return -lp::kInfinity;
  const double least = factor.back();
  const double lengths = wanted * std::sqrt(largest) + std::sqrt(std::abs(at_zero - least));
  return least - rounding_error(size_ + 8, 3 * lengths * lengths + std::abs(at_zero) + std::abs(least)) -
         rounding_error(8, terms_ + 9.0 * wanted * wanted * shift);
}

/// The function is its least value plus |U y + u|², where u is the last column. For any w that is at least
/// (w·(U y + u))² / |w|², and with U'w = a unit vector the bracket is one site's y plus a constant.
void QuadraticBound::bound_sites(int wanted, SiteBounds& bounds) {
  std::vector<double> vector(size_);
  for (int site = 0; site < size_; ++site) {
    const bool is_last = site + 1 == size_;
    std::fill(vector.begin(), vector.end(), is_last ? -1 : 0);
    vector[site] = 1;
    vector.back() = is_last ? wanted : 0;
    const double norm = solve_lower(size_, best_.data(), is_last ? 0 : site, vector.data());
    const double centre = vector.back();
    const bool is_sound = std::isnormal(norm) && std::isfinite(centre);
    bounds.if_closed.push_back(bounds.overall + (is_sound ? centre * (centre / norm) : 0));
    bounds.if_open.push_back(bounds.overall + (is_sound ? (1 - centre) * ((1 - centre) / norm) : 0));
  }
}

}  // namespace domp::packing
