#include "domp/packing/wide.hpp"

#include <array>

#include "domp/common/lanes.hpp"

namespace domp::packing {
namespace {

/// The left factor's cell (row, index) is at row * row_step + index * inner_step.
[[gnu::always_inline]] inline void multiply_cells(const float* left, std::ptrdiff_t row_step,
                                                  std::ptrdiff_t inner_step, const WideMatrix& right,
                                                  int inner, WideMatrix& product) {
  // So many sums hide the latency of an addition.
  constexpr int kRows = 8;
  for (int first = 0; first < product.rows(); first += kRows) {
    const float* factors = left + first * row_step;
    for (int block = 0; block < product.blocks(); ++block) {
      std::array<Wide<float>, kRows> sums;
      for (int index = 0; index < inner; ++index) {
        const Wide<float>& lanes = right.wide_row(index)[block];
#pragma GCC unroll 8
        for (int row = 0; row < kRows; ++row)
          sums[row].lanes += factors[row * row_step + index * inner_step] * lanes.lanes;
      }
#pragma GCC unroll 8
      for (int row = 0; row < kRows; ++row) product.wide_row(first + row)[block] = sums[row];
    }
  }
}

}  // namespace

DOMP_VECTORISED void multiply(const WideMatrix& left, const WideMatrix& right, int inner,
                              WideMatrix& product) {
  multiply_cells(left.row(0), left.stride(), 1, right, inner, product);
}

DOMP_VECTORISED void multiply_transposed(const WideMatrix& left, const WideMatrix& right, int inner,
                                         WideMatrix& product) {
  multiply_cells(left.row(0), 1, left.stride(), right, inner, product);
}

}  // namespace domp::packing
