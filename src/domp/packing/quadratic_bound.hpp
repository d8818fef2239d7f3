// A lower bound on a quadratic function of the free sites, over the choices of a given number of them.
//
// Adding d(j) (y(j)² - y(j)) changes no value at a binary point. If that makes the function convex on the
// plane Σ y = wanted, its least value on the plane is a bound, and a Cholesky factor both proves the
// convexity and finds the value. Only this is trusted: the relaxed vectors merely propose the function and
// the d.
#pragma once

#include <span>
#include <vector>

#include "lp/model.hpp"

namespace domp::packing {

/// constant + linear·y + y' quadratic y
struct Quadratic {
  double constant = 0;
  std::vector<double> linear;
  std::vector<double> quadratic;  ///< symmetric and by rows, or empty
};

/// Rounding errors are allowed for in all of them.
struct SiteBounds {
  double overall = -lp::kInfinity;
  std::vector<double> if_closed;
  std::vector<double> if_open;
};

class QuadraticBound {
 public:
  /// At least one site is wanted, and at least one is not. `diagonal` is a guess at d, to which the same
  /// shift is added everywhere; the search for that starts from the last one.
  [[nodiscard]] SiteBounds find(const Quadratic& function, int wanted, std::span<const double> diagonal);

 private:
  void eliminate_last(const Quadratic& function, int wanted, std::span<const double> diagonal);
  double try_shift(double shift, int wanted, std::vector<double>& factor) const;
  void bound_sites(int wanted, SiteBounds& bounds);

  int size_ = 0;                ///< of the matrix: the sites but the last, and then the constant
  std::vector<double> matrix_;  ///< the function, as a form in (y, 1)
  double terms_ = 0;            ///< the sum of the sizes of the function's terms
  std::vector<double> best_;
  std::vector<double> trial_;
  double shift_share_ = 0.01;  ///< of the mean size of d
};

}  // namespace domp::packing
