// A delimited file as named columns and rows of cells, whatever its dialect.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv/record.hpp"
#include "io/csv/roles.hpp"
#include "io/read/amounts.hpp"
#include "io/read/read.hpp"

namespace domp::io {

class Table {
 public:
  /// GeoJSON becomes the table of its features first. `options` must outlive the table.
  Table(Source& source, const ReadOptions& options);

  [[nodiscard]] Source& source() const { return source_; }
  /// The source from the header on, or from the first row if there is none.
  [[nodiscard]] std::string_view start() const { return start_; }
  [[nodiscard]] int columns() const { return static_cast<int>(names_.size()); }
  [[nodiscard]] bool has_header() const { return has_header_; }
  /// Empty without a header.
  [[nodiscard]] const std::string& name(int column) const { return names_[column]; }
  [[nodiscard]] Role role(int column) const { return roles_[column]; }
  /// For a message: "column 'time'", or "column 3" if it has no name.
  [[nodiscard]] std::string describe(int column) const;
  [[nodiscard]] std::string describe(std::span<const int> columns) const;

  [[nodiscard]] std::vector<int> columns_with(Role role) const;
  [[nodiscard]] bool has(Role role) const { return !columns_with(role).empty(); }
  /// The column that `option` names, by its name or its number; nothing if `name` is empty.
  [[nodiscard]] std::optional<int> find(const std::string& name, std::string_view option) const;
  /// Likewise, but unless `required` a name that the table lacks gives nothing: it may be meant for another
  /// file.
  [[nodiscard]] std::optional<int> find_if_present(const std::string& name, std::string_view option,
                                                   bool required) const;
  /// The columns of --weight-column and --demand-column. Unless `required`, they may be in another file.
  [[nodiscard]] std::vector<AmountColumn> find_amounts(const ReadOptions& options, bool required) const;
  /// For a note: ", the weight in column 'w'" for each, with `article` for "the".
  [[nodiscard]] std::string describe_amounts(std::span<const AmountColumn> amounts,
                                             std::string_view article = "the") const;
  /// Fails if one column was chosen for two purposes.
  void check_distinct(std::vector<int> columns) const;

  /// The first rows of data, never none.
  [[nodiscard]] std::span<const Record> sample() const { return sample_; }
  /// More of them, for a table of few columns.
  [[nodiscard]] std::vector<Record> first_rows(std::size_t count) const;
  /// Whether most of the column's values in the sample are words.
  [[nodiscard]] bool holds_text(int column) const;

  /// Reads the next row of data, from the first on, and checks its length. Returns false at the end.
  bool next(Record& row);
  void rewind() { reader_ = first_row_; }
  /// An upper bound on the rows of data, found without splitting them.
  [[nodiscard]] std::size_t most_rows() const;

  /// Names the columns whose numbers show which decimal mark the file has. Call it before cost() and
  /// number().
  void expect_numbers_in(std::vector<int> columns) { numeric_columns_ = std::move(columns); }
  /// kMissing for a cell that is empty, NA or the like. A duration counts in seconds. The ids tell a self
  /// pair, which may be a dash.
  [[nodiscard]] double cost(const Record& row, int column, std::string_view client, std::string_view site);
  /// Whether a self pair has read "inf" so far.
  [[nodiscard]] bool forbids_self_pairs() const { return forbids_self_pairs_; }
  [[nodiscard]] double number(const Record& row, int column);
  /// A client's weight or demand, which is not negative.
  [[nodiscard]] double client_amount(const Record& row, const AmountColumn& column);
  /// A cell that is not empty.
  [[nodiscard]] std::string_view id(const Record& row, int column) const;

  /// Tells the log how the table was read: `reading`, the dialect, and any column of weights left unused.
  void note(std::string_view reading, bool weighted) const;

  /// Fails at start().
  [[noreturn]] void fail(std::string_view cause) const { source_.fail(start_, cause); }
  [[noreturn]] void fail(const Record& row, std::string_view cause) const { source_.fail(row.place, cause); }

 private:
  void name_columns(const Record& header);
  void count_columns();
  void refine_roles();
  [[nodiscard]] double amount(const Record& row, int column);
  [[nodiscard]] std::optional<double> seconds(const Record& row, int column);
  [[nodiscard]] char settle_decimal(const Record& row, int column) const;

  Source& source_;
  const ReadOptions& options_;
  std::optional<double> no_route_;
  std::string_view start_;
  char delimiter_;
  char decimal_ = 0;  // 0 until a number needs it
  bool has_header_ = false;
  bool is_triangle_ = false;  // each row is a cell longer than the one before
  bool has_durations_ = false;
  bool has_plain_costs_ = false;
  bool forbids_self_pairs_ = false;
  std::vector<std::string> names_;
  std::vector<Role> roles_;
  std::vector<Record> sample_;
  std::vector<int> numeric_columns_;
  std::optional<RecordReader> reader_;
  std::optional<RecordReader> first_row_;  // the reader as it stood before any data
};

}  // namespace domp::io
