// The largest objective that a search still wants.
#pragma once

#include <limits>

namespace domp::bnc {

/// Whatever has a bound above it can go. It converts to a number, which is finite even while there is no
/// cutoff, so that the infinite bound of an infeasible node always passes it. Ask exists() before taking a
/// gap.
class Cutoff {
 public:
  constexpr Cutoff() = default;
  constexpr Cutoff(double value) : value_(value) {}

  constexpr operator double() const { return value_; }
  [[nodiscard]] constexpr bool exists() const { return value_ < kNone; }

 private:
  static constexpr double kNone = std::numeric_limits<double>::max();

  double value_ = kNone;
};

}  // namespace domp::bnc
