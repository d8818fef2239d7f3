// Finding the table in a delimited file: its delimiter, where it begins, and whether it has a header.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/csv/record.hpp"
#include "io/read/read.hpp"

namespace domp::io {

[[nodiscard]] std::string_view below_skipped_lines(const Source& source, const ReadOptions& options);

/// Also removes from `text` a first line such as "sep=;", which names the delimiter for Excel.
[[nodiscard]] char find_delimiter(const Source& source, std::string_view& text, const ReadOptions& options);

struct TableStart {
  std::size_t row = 0;  ///< the header or the first row of data, as an index into the sample
  bool is_header = false;
};

/// Fails where the first row could be either.
[[nodiscard]] TableStart find_start(const Source& source, std::span<const Record> sample, char delimiter,
                                    const ReadOptions& options);

/// Whether two labels belong to one series, as "S1" and "S12" or "A" and "B" do.
[[nodiscard]] bool same_series(std::string_view first, std::string_view second);

/// Whether the cells read 0, 1, 2, ... or 1, 2, 3, ...
[[nodiscard]] bool counts_up(std::span<const std::string_view> cells);
[[nodiscard]] bool all_distinct(std::span<const std::string_view> cells);
[[nodiscard]] std::vector<std::string_view> column_of(std::span<const Record> rows, int column);

}  // namespace domp::io
