// What a table's values say about its columns, whatever their names.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "io/csv/table.hpp"
#include "io/dataset.hpp"

namespace domp::io {

/// The numbers of a column in the table's sample.
struct ColumnProfile {
  ColumnProfile(const Table& table, int column);

  /// Whether most values need that many decimals.
  [[nodiscard]] bool has_decimals(int decimals) const;
  [[nodiscard]] bool is_whole() const;
  [[nodiscard]] double spread() const { return most - least; }

  int column;
  std::vector<double> values;
  double least = 0;
  double most = 0;
  bool is_numeric = false;  ///< it has numbers, and no word
};

/// Whether the points lie as longitudes and latitudes of a region do: within their ranges, with decimals, and
/// away from the origin, where the points of a plane mostly begin.
[[nodiscard]] bool look_like_degrees(std::span<const Point> points);

/// Two neighbouring columns of ids that both repeat, but never together, as clients and sites do.
[[nodiscard]] std::optional<std::vector<int>> find_paired_columns(const Table& table);

}  // namespace domp::io
