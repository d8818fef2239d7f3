// Four doubles at a time.
#pragma once

#include <cstdint>

#include "domp/common/lanes.hpp"

namespace domp::paths {

inline constexpr int kLanes = 4;

using Lanes = double __attribute__((vector_size(kLanes * sizeof(double))));

/// Lanes travel in this wrapper and by reference, so their alignment and calling convention do not depend on
/// the instruction set.
struct alignas(sizeof(Lanes)) Block {
  Lanes lanes;

  [[nodiscard]] double sum() const { return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]); }
  [[nodiscard]] double least() const {
    const double even = lanes[0] < lanes[2] ? lanes[0] : lanes[2];
    const double odd = lanes[1] < lanes[3] ? lanes[1] : lanes[3];
    return even < odd ? even : odd;
  }
};

inline constexpr Block kLaneNumbers = {Lanes{0, 1, 2, 3}};

[[nodiscard, gnu::always_inline]] constexpr Block filled(double value) {
  return {Lanes{value, value, value, value}};
}

/// Replaces each x by exp(x), to a relative 1e-8; below -100 the result is 0. No x may be above 700.
[[gnu::always_inline]] inline void exponentiate(Lanes& x) {
  using Bits = std::uint64_t __attribute__((vector_size(sizeof(Lanes))));
  constexpr double kRounder = 0x1.8p52;
  const auto in_range = x > -100;
  const Lanes clipped = in_range ? x : 0;
  // x = n ln 2 + r. The sum with kRounder leaves n in the low bits, from where it is added to the exponent.
  const Lanes shifted = clipped * 1.4426950408889634 + kRounder;
  const Lanes r = clipped - (shifted - kRounder) * 0.6931471805599453;
  const Lanes r2 = r * r;
  const Lanes low = (1 + r) + r2 * (1. / 2 + r * (1. / 6));
  const Lanes high = (1. / 24 + r * (1. / 120)) + r2 * (1. / 720 + r * (1. / 5040));
  const Lanes series = low + r2 * r2 * high;
  x = in_range
          ? reinterpret_cast<Lanes>(reinterpret_cast<Bits>(series) + (reinterpret_cast<Bits>(shifted) << 52))
          : 0;
}

}  // namespace domp::paths
