// The allowances for rounding error that the proofs rest on.
#pragma once

#include <limits>

namespace domp {

/// One operation on doubles errs by at most half this share of its result.
inline constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

/// Bounds the error of a sum that takes so many operations, in any order, if the sizes of its terms add up to
/// `size`. It is twice the first-order bound, which
/// covers the higher orders, and the rounding of `size` itself.
template <typename Real>
[[nodiscard]] constexpr Real rounding_error(double operations, Real size) {
  return operations * kEpsilon * size;
}

/// For rules that lose nothing by a wide margin. It is above the relative error of a sum of four million
/// terms of one sign, and so of any sum over the clients and the sites.
inline constexpr double kWideMargin = 1e-9;

/// Whether the quantity, a sum of terms whose sizes add up to `size`, is surely above the limit.
[[nodiscard]] constexpr bool is_surely_above(double quantity, double limit, double size) {
  return quantity > limit + kWideMargin * size;
}

}  // namespace domp
