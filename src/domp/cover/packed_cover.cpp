#include "domp/cover/packed_cover.hpp"

#include <algorithm>

namespace domp::cover {
namespace {

/// So many of a column's rows tell its nearest neighbours well enough.
constexpr std::size_t kSampledRows = 48;

/// Each block takes the columns that share most rows with its first, and the next block starts beside it.
std::vector<int> slots_by_likeness(const SetCover& cover) {
  std::vector<int> slots(cover.columns(), -1);
  std::vector<int> shared(cover.columns(), 0);
  std::vector<int> near;
  int filled = 0;
  for (int seed = 0, unseen = 0; filled < cover.columns();) {
    if (seed < 0) {
      while (slots[unseen] >= 0) ++unseen;
      seed = unseen;
    }
    slots[seed] = filled++;
    const std::span<const int> rows = cover.column(seed);
    near.clear();
    for (std::size_t index = 0; index < rows.size(); index += 1 + rows.size() / kSampledRows) {
      for (const int column : cover.row(rows[index])) {
        if (slots[column] < 0 && shared[column]++ == 0) near.push_back(column);
      }
    }
    const int wanted =
        std::min<int>((kBlockSize - filled % kBlockSize) % kBlockSize, static_cast<int>(near.size()));
    const auto ranked = near.begin() + std::min<std::ptrdiff_t>(wanted + 1, std::ssize(near));
    std::ranges::partial_sort(near, ranked, {},
                              [&](int column) { return std::pair(-shared[column], column); });
    for (int rank = 0; rank < wanted; ++rank) slots[near[rank]] = filled++;
    seed = wanted < std::ssize(near) ? near[wanted] : -1;
    for (const int column : near) shared[column] = 0;
  }
  return slots;
}

}  // namespace

PackedCover::PackedCover(const SetCover& cover, std::vector<float> costs)
    : cover_(cover), costs_(std::move(costs)), slots_(slots_by_likeness(cover)) {
  for (int index = 0; index < cover.rows(); ++index) {
    pack(cover.row(index), pieces_);
    starts_.push_back(pieces_.size());
  }
  for (int column = 0; column < cover.columns(); ++column)
    longest_column_ = std::max(longest_column_, static_cast<int>(cover.column(column).size()));
}

void PackedCover::pack(std::span<const int> columns, std::vector<Piece>& pieces) const {
  const std::size_t first = pieces.size();
  for (const int column : columns) {
    const auto slot = static_cast<Piece>(slots_[column]);
    pieces.push_back((slot / kBlockSize) << kBlockSize | 1U << (slot % kBlockSize));
  }
  std::sort(pieces.begin() + static_cast<std::ptrdiff_t>(first), pieces.end());
  std::size_t end = first;
  for (std::size_t index = first; index < pieces.size(); ++index) {
    if (end > first && pieces[end - 1] >> kBlockSize == pieces[index] >> kBlockSize) {
      pieces[end - 1] |= pieces[index];
    } else {
      pieces[end++] = pieces[index];
    }
  }
  pieces.resize(end);
}

}  // namespace domp::cover
