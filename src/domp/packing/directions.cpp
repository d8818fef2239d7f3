#include "domp/packing/directions.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "domp/common/lanes.hpp"

namespace domp::packing {
namespace {

using SiteLanes = Wide<float>;

/// The sum may miss by this much of a site; the bound does not depend on it.
constexpr float kExcessTolerance = 2e-4F;
/// Unit vectors turn little further than a step of this length predicts.
constexpr float kLongestShift = 0.3F;
constexpr int kMostNewtonSteps = 30;
/// Keeps the system regular when all the vectors lie on one axis.
constexpr float kRegularisation = 1e-3F;
constexpr float kResidualShare = 1e-3F;
constexpr int kMostGradientSteps = 12;
constexpr float kLeastSquaredLength = 1e-8F;

DOMP_VECTORISED float sum_of_products(int blocks, const SiteLanes* a, const SiteLanes* b) {
  SiteLanes sum;
  for (int block = 0; block < blocks; ++block) sum.lanes += a[block].lanes * b[block].lanes;
  return sum.sum();
}

/// Per site, the product of its columns in the two matrices.
DOMP_VECTORISED void column_products(int rank, const WideMatrix& a, const WideMatrix& b,
                                     SiteLanes* products) {
  for (int block = 0; block < a.blocks(); ++block) {
    SiteLanes sum;
    for (int axis = 0; axis < rank; ++axis)
      sum.lanes += a.wide_row(axis)[block].lanes * b.wide_row(axis)[block].lanes;
    products[block] = sum;
  }
}

/// Per site, its weight times the product of its column with x.
DOMP_VECTORISED void weighted_products(const WideMatrix& units, std::span<const float> x,
                                       const SiteLanes* weights, SiteLanes* products) {
  for (int block = 0; block < units.blocks(); ++block) {
    SiteLanes sum;
    for (int axis = 0; axis < std::ssize(x); ++axis) sum.lanes += x[axis] * units.wide_row(axis)[block].lanes;
    products[block].lanes = sum.lanes * weights[block].lanes;
  }
}

DOMP_VECTORISED void shift_and_normalise(const WideMatrix& moved, std::span<const float> shift,
                                         const SiteLanes* is_site, SiteLanes* inverses, WideMatrix& units) {
  for (int block = 0; block < moved.blocks(); ++block) {
    SiteLanes square = {SiteLanes().lanes + kLeastSquaredLength};
    for (int axis = 0; axis < std::ssize(shift); ++axis) {
      const SiteLanes& own = units.wide_row(axis)[block] = {moved.wide_row(axis)[block].lanes + shift[axis]};
      square.lanes += own.lanes * own.lanes;
    }
    for (int lane = 0; lane < kWidth; ++lane) square.lanes[lane] = std::sqrt(square.lanes[lane]);
    inverses[block].lanes = is_site[block].lanes / square.lanes;
    for (int axis = 0; axis < std::ssize(shift); ++axis)
      units.wide_row(axis)[block].lanes *= inverses[block].lanes;
  }
}

/// Adds the rent to a row of the gradient, removes what points along s, and divides by twice the length.
DOMP_VECTORISED void make_tangent(int blocks, float rent, const SiteLanes* units, const SiteLanes* along,
                                  const SiteLanes* inverses, SiteLanes* gradient) {
  for (int block = 0; block < blocks; ++block) {
    gradient[block].lanes =
        (gradient[block].lanes + rent - along[block].lanes * units[block].lanes) * inverses[block].lanes / 2;
  }
}

float dot(const std::vector<float>& a, const std::vector<float>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0F);
}

}  // namespace

void Directions::start(const SiteVectors& vectors, int wanted, int held_axes) {
  rank_ = vectors.rank;
  held_axes_ = held_axes;
  sites_ = static_cast<int>(vectors.sites.size());
  wanted_ = wanted;
  for (WideMatrix* matrix : {&first_, &moved_, &units_}) matrix->reset(rank_, sites_ + 1);
  rows_.reset(kRows, sites_ + 1);
  std::fill_n(rows_.row(kIsSite), sites_, 1);
  auto value = vectors.vectors.begin();
  for (int site = 0; site < sites_; ++site) {
    for (int axis = 0; axis < rank_; ++axis) first_.row(axis)[site] = *value++;
  }
  shift_.assign(rank_, 0);
}

void Directions::move(std::span<const float> changes) {
  std::transform(changes.begin(), changes.end(), first_.row(0), moved_.row(0), std::plus());
  std::vector<float> missing(held_axes_);
  std::vector<float> step;
  for (int turn = 0; turn < kMostNewtonSteps; ++turn) {
    shift_and_normalise(moved_, shift_, rows_.wide_row(kIsSite), rows_.wide_row(kInverseLength), units_);
    for (int axis = 0; axis < held_axes_; ++axis)
      missing[axis] = -sum_of_products(units_.blocks(), units_.wide_row(axis), rows_.wide_row(kIsSite));
    missing.front() += static_cast<float>(2 * wanted_ - sites_);
    if (!(dot(missing, missing) > kExcessTolerance * kExcessTolerance)) break;
    solve(missing, step);
    // The steps get shorter, so that they cannot cycle around a sharp bend.
    const float longest = kLongestShift * std::min(1.0F, 64 / static_cast<float>(turn * turn + 8));
    const float scale = std::min(1.0F, longest / std::sqrt(dot(step, step)));
    for (int axis = 0; axis < held_axes_; ++axis) shift_[axis] += scale * step[axis];
  }
}

void Directions::solve(std::vector<float> right, std::vector<float>& x) {
  const int blocks = units_.blocks();
  const SiteLanes* weights = rows_.wide_row(kInverseLength);
  const float total = sum_of_products(blocks, weights, rows_.wide_row(kIsSite)) + kRegularisation;
  x.assign(held_axes_, 0);
  std::vector<float> direction = right;
  std::vector<float> image(held_axes_);
  float residual = dot(right, right);
  const float enough = kResidualShare * kResidualShare * residual;
  for (int turn = 0; turn < std::min(held_axes_, kMostGradientSteps) && residual > enough; ++turn) {
    weighted_products(units_, direction, weights, rows_.wide_row(kScratch));
    for (int axis = 0; axis < held_axes_; ++axis)
      image[axis] =
          total * direction[axis] - sum_of_products(blocks, units_.wide_row(axis), rows_.wide_row(kScratch));
    const float length = residual / dot(direction, image);
    if (!(length > 0 && std::isfinite(length))) break;
    for (int axis = 0; axis < held_axes_; ++axis) {
      x[axis] += length * direction[axis];
      right[axis] -= length * image[axis];
    }
    const float next = dot(right, right);
    for (int axis = 0; axis < held_axes_; ++axis)
      direction[axis] = right[axis] + next / residual * direction[axis];
    residual = next;
  }
}

std::span<const float> Directions::pull_back(WideMatrix& gradient) {
  const int blocks = units_.blocks();
  const SiteLanes* inverses = rows_.wide_row(kInverseLength);
  SiteLanes* along = rows_.wide_row(kMultiplier);
  SiteLanes* scratch = rows_.wide_row(kScratch);
  // The rents, the multipliers of the sum, are those at which a shift of all the vectors gains nothing.
  column_products(rank_, units_, gradient, along);
  for (int block = 0; block < blocks; ++block)
    scratch[block].lanes = along[block].lanes * inverses[block].lanes;
  std::vector<float> pull(held_axes_);
  for (int axis = 0; axis < held_axes_; ++axis) {
    pull[axis] = sum_of_products(blocks, units_.wide_row(axis), scratch) -
                 sum_of_products(blocks, gradient.wide_row(axis), inverses);
  }
  std::vector<float> rents;
  solve(std::move(pull), rents);
  weighted_products(units_, rents, rows_.wide_row(kIsSite), scratch);
  for (int block = 0; block < blocks; ++block) along[block].lanes += scratch[block].lanes;
  rents.resize(rank_, 0);
  for (int axis = 0; axis < rank_; ++axis)
    make_tangent(blocks, rents[axis], units_.wide_row(axis), along, inverses, gradient.wide_row(axis));
  for (int block = 0; block < blocks; ++block) along[block].lanes = -along[block].lanes;
  return {rows_.row(kMultiplier), static_cast<std::size_t>(sites_)};
}

void Directions::write(SiteVectors& vectors) const {
  auto value = vectors.vectors.begin();
  for (int site = 0; site < sites_; ++site) {
    for (int axis = 0; axis < rank_; ++axis) *value++ = units_.row(axis)[site];
  }
  vectors.normalise();
}

}  // namespace domp::packing
