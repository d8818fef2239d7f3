// The evidence against a reading of a table. Strong evidence stops the run, and weak evidence is a warning;
// either names the option that settles it.
#pragma once

#include <span>
#include <string_view>

#include "io/csv/table.hpp"
#include "io/read/contents.hpp"

namespace domp::io {

/// For a table that nothing but the lack of other signs makes a matrix: could it be pairs, or points?
void doubt_matrix(const Table& table);

/// For a table with coordinates: would reading it as points ignore its costs?
void doubt_points(const Table& table);

/// Where the costs of a matrix stand in its table.
struct MatrixFrame {
  std::span<const std::string_view> rows;  ///< their places in the source
  std::span<const int> columns;
  bool has_row_ids = false;
};

/// Could a row or a column of the costs be something else: ids, a running index, sums or capacities?
void doubt_lines(const Table& table, const MatrixFrame& frame, const Contents& contents,
                 const ReadOptions& options);

/// Do the names say that the rows are sites?
void doubt_direction(const Table& table, std::string_view corner, const Contents& contents);

}  // namespace domp::io
