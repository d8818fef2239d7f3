// Sixteen numbers that are worked on at once, and a matrix product on them.
#pragma once

#include <cstddef>
#include <vector>

namespace domp::packing {

inline constexpr int kWidth = 16;

/// Lanes travel in this wrapper and by reference, so their alignment and calling convention do not depend on
/// the instruction set.
template <typename Real>
struct alignas(kWidth * sizeof(Real)) Wide {
  using Lanes [[gnu::vector_size(kWidth * sizeof(Real))]] = Real;
  Lanes lanes = {};

  [[nodiscard, gnu::always_inline]] Real sum() const {
    const auto eight = __builtin_shufflevector(lanes, lanes, 0, 1, 2, 3, 4, 5, 6, 7) +
                       __builtin_shufflevector(lanes, lanes, 8, 9, 10, 11, 12, 13, 14, 15);
    const auto four =
        __builtin_shufflevector(eight, eight, 0, 1, 2, 3) + __builtin_shufflevector(eight, eight, 4, 5, 6, 7);
    return (four[0] + four[2]) + (four[1] + four[3]);
  }
};

/// Its rows and columns are padded with zeros to multiples of kWidth.
class WideMatrix {
 public:
  /// All zero.
  void reset(int rows, int columns) {
    rows_ = (rows + kWidth - 1) / kWidth * kWidth;
    blocks_ = (columns + kWidth - 1) / kWidth;
    data_.assign(static_cast<std::size_t>(rows_) * blocks_, {});
  }
  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int blocks() const { return blocks_; }
  [[nodiscard]] int stride() const { return blocks_ * kWidth; }
  [[nodiscard]] Wide<float>* wide_row(int index) { return &data_[static_cast<std::size_t>(index) * blocks_]; }
  [[nodiscard]] const Wide<float>* wide_row(int index) const {
    return &data_[static_cast<std::size_t>(index) * blocks_];
  }
  /// A vector type may be read as its elements.
  [[nodiscard]] float* row(int index) { return reinterpret_cast<float*>(wide_row(index)); }
  [[nodiscard]] const float* row(int index) const { return reinterpret_cast<const float*>(wide_row(index)); }

 private:
  int rows_ = 0;
  int blocks_ = 0;
  std::vector<Wide<float>> data_;
};

/// Both take the first `inner` rows of `right`, and a product that has its size already.
void multiply(const WideMatrix& left, const WideMatrix& right, int inner, WideMatrix& product);
void multiply_transposed(const WideMatrix& left, const WideMatrix& right, int inner, WideMatrix& product);

}  // namespace domp::packing
