// A set cover laid out for vector instructions: similar columns share a block, and a row is a mask per block.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "domp/common/float_lanes.hpp"
#include "domp/common/set_cover.hpp"

namespace domp::cover {

/// The number of a block, times 256, plus a bit for each of its lanes that is in the row.
using Piece = std::uint32_t;

class PackedCover {
 public:
  /// The cover must outlive it. Without costs, which are at least 0, each column costs 1.
  explicit PackedCover(const SetCover& cover, std::vector<float> costs = {});

  [[nodiscard]] const SetCover& cover() const { return cover_; }
  [[nodiscard]] int blocks() const { return (cover_.columns() + kBlockSize - 1) / kBlockSize; }
  /// Where the column is: its block times kBlockSize, plus its lane.
  [[nodiscard]] int slot(int column) const { return slots_[column]; }
  [[nodiscard]] std::span<const Piece> row(int index) const {
    return std::span(pieces_).subspan(starts_[index], starts_[index + 1] - starts_[index]);
  }
  [[nodiscard]] float cost(int column) const { return costs_.empty() ? 1 : costs_[column]; }
  [[nodiscard]] int longest_column() const { return longest_column_; }
  /// Appends the pieces of any distinct columns.
  void pack(std::span<const int> columns, std::vector<Piece>& pieces) const;

 private:
  const SetCover& cover_;
  std::vector<float> costs_;
  std::vector<int> slots_;
  std::vector<Piece> pieces_;
  std::vector<std::size_t> starts_ = {0};
  int longest_column_ = 0;
};

}  // namespace domp::cover
