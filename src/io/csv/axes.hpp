// The two columns of a table that place its rows.
#pragma once

#include <optional>

#include "io/csv/table.hpp"

namespace domp::io {

struct Axes {
  bool geographic = false;
  int x = 0;
  int y = 0;
};

/// Latitude and longitude if the table has them, else x and y.
[[nodiscard]] Axes find_axes(const Table& table, const ReadOptions& options);

[[nodiscard]] Point read_point(Table& table, const Record& row, const Axes& axes);

/// The column that the user named, if this table has it. With two files, an option may be meant for just one.
[[nodiscard]] std::optional<int> find_if_present(const Table& table, const std::string& name,
                                                 std::string_view option, bool required);

}  // namespace domp::io
