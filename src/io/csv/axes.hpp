// The columns of a table that place its rows.
#pragma once

#include "io/csv/table.hpp"
#include "io/dataset.hpp"

namespace domp::io {

struct Axes {
  bool geographic = false;
  int x = 0;
  int y = 0;
  bool is_wkt = false;  ///< x and y are one column of WKT points

  [[nodiscard]] std::vector<int> columns() const { return is_wkt ? std::vector{x} : std::vector{x, y}; }
};

/// Latitude and longitude if the table has them, else x and y, else a column of WKT points.
[[nodiscard]] Axes find_axes(const Table& table, const ReadOptions& options);

[[nodiscard]] Point read_point(Table& table, const Record& row, const Axes& axes);

/// Warns of what would change the distances: x and y that look like degrees, or a third coordinate.
void doubt_axes(const Table& table, const Axes& axes, std::span<const Point> points,
                const ReadOptions& options);

}  // namespace domp::io
