// A sum that is as accurate as if it had been rounded once, on every platform.
#pragma once

#include <cfloat>
#include <cmath>

namespace domp::lp {

static_assert(FLT_EVAL_METHOD == 0 || FLT_EVAL_METHOD == 1,
              "doubles must be rounded as doubles; on 32-bit x86, compile with -msse2 -mfpmath=sse");

/// It keeps the error of each operation, which is itself a double, and adds those at the end. With u = 2^-53,
/// n terms then err by u times the result plus (n u)^2 times the sum of their sizes. `long double` cannot
/// replace it, since on some platforms that is a double.
class Sum {
 public:
  Sum(double start = 0) : rounded_(start) {}

  Sum& operator+=(double term) {
    const double sum = rounded_ + term;
    const double taken = sum - rounded_;
    lost_ += (rounded_ - (sum - taken)) + (term - taken);
    rounded_ = sum;
    return *this;
  }
  Sum& operator-=(double term) { return *this += -term; }

  void add_product(double left, double right) {
    const double product = left * right;
    lost_ += std::fma(left, right, -product);
    *this += product;
  }

  operator double() const { return std::isfinite(rounded_) ? rounded_ + lost_ : rounded_; }

 private:
  double rounded_;
  double lost_ = 0;
};

}  // namespace domp::lp
