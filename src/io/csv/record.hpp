// Splitting delimited text into rows and cells.
#pragma once

#include <forward_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/source.hpp"

namespace domp::io {

/// One row. Its cells are trimmed and unquoted views, into the source or into `unescaped`.
struct Record {
  Record() = default;
  Record(Record&&) = default;
  Record& operator=(Record&&) = default;

  [[nodiscard]] int size() const { return static_cast<int>(cells.size()); }
  /// Empty beyond the last cell.
  [[nodiscard]] std::string_view operator[](int column) const { return column < size() ? cells[column] : ""; }
  /// The size without the empty cells at the end.
  [[nodiscard]] int extent() const;

  std::string_view place;  ///< the source from the row's first byte on
  std::vector<std::string_view> cells;
  std::forward_list<std::string> unescaped;
};

/// The delimiter that stands for any run of spaces and tabs.
inline constexpr char kSpaces = ' ';

class RecordReader {
 public:
  /// `text` is a part of the source. Unless `strict`, a quote that is never closed is an ordinary letter.
  RecordReader(const Source& source, std::string_view text, char delimiter, bool strict)
      : source_(&source), rest_(text), delimiter_(delimiter), strict_(strict) {}

  /// From here on, a row that begins with # and has fewer cells, none of them a number, is a comment.
  void expect_cells(int cells) { expected_cells_ = cells; }

  /// Skips comments and rows without any content, and returns false at the end.
  bool next(Record& record);

  /// The first rows: enough to tell the columns apart, but few if they are very long.
  [[nodiscard]] std::vector<Record> sample();

 private:
  void read_row(Record& record);
  std::string_view read_cell(Record& record);
  bool read_quoted(Record& record, std::string_view& cell);
  [[nodiscard]] bool ends_cell(char c) const {
    return c == delimiter_ || c == '\n' || (delimiter_ == kSpaces && c == '\t');
  }
  void skip_padding(std::string_view& text) const;

  const Source* source_;
  std::string_view rest_;
  char delimiter_;
  bool strict_;
  int expected_cells_ = 0;
};

/// The items of an option's value, with commas between them and double quotes around one that needs them.
[[nodiscard]] std::vector<std::string> split_list(std::string_view list, std::string_view option);
/// The reverse. A spreadsheet does not take the list for a formula, nor an option for @FILE.
[[nodiscard]] std::string join_list(std::span<const std::string> items);

}  // namespace domp::io
