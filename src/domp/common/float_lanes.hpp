// Floats for a block of groups or of sites, with a lane each.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#include "domp/common/lanes.hpp"

namespace domp {

inline constexpr int kBlockSize = 8;

using Floats = float __attribute__((vector_size(kBlockSize * sizeof(float))));
using Ints = std::int32_t __attribute__((vector_size(sizeof(Floats))));

/// Lanes travel in this wrapper and by reference, so their alignment and calling convention do not depend on
/// the instruction set.
struct alignas(sizeof(Floats)) FloatLanes {
  Floats lanes;
};

[[nodiscard, gnu::always_inline]] inline float sum_of(const Floats& x) {
  const auto half = __builtin_shufflevector(x, x, 0, 1, 2, 3) + __builtin_shufflevector(x, x, 4, 5, 6, 7);
  const auto quarter = half + __builtin_shufflevector(half, half, 2, 3, 2, 3);
  return quarter[0] + quarter[1];
}

template <typename Mask>
[[nodiscard, gnu::always_inline]] inline bool has_any(const Mask& mask) {
  std::array<std::uint64_t, sizeof(Mask) / sizeof(std::uint64_t)> words;
  std::memcpy(words.data(), &mask, sizeof mask);
  std::uint64_t any = 0;
  for (const std::uint64_t word : words) any |= word;
  return any != 0;
}

}  // namespace domp
