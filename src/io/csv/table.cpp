#include "io/csv/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/csv/layout.hpp"
#include "io/csv/numerals.hpp"
#include "io/read/encoding.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// A message lists this many columns at most.
constexpr std::size_t kListedColumns = 12;

std::string_view delimiter_name(char delimiter) {
  if (delimiter == ',') return "commas";
  if (delimiter == ';') return "semicolons";
  if (delimiter == '\t') return "tabs";
  return delimiter == kSpaces ? "spaces" : "a sign";
}

}  // namespace

Table::Table(Source& source, const ReadOptions& options) : source_(source), start_(source.text()) {
  for (int line = 0; line < options.skip_lines && !start_.empty(); ++line) take_line(start_);
  delimiter_ = find_delimiter(source, start_, options);
  if (!options.decimal.empty()) decimal_ = options.decimal == "comma" ? ',' : '.';
  const std::vector<Record> top = RecordReader(source, start_, delimiter_, false).sample();
  if (top.empty()) fail("the table has no rows");
  const TableStart start = find_start(source, top, delimiter_, options);
  start_ = top[start.row].place;
  has_header_ = start.is_header;
  if (start.row > 0) {
    source.note(
        fmt::format("the table begins on line {}; the text above it is skipped", source.line_of(start_)));
  }

  reader_.emplace(source, start_, delimiter_, true);
  Record header;
  if (has_header_) reader_->next(header);
  reader_->expect_cells(has_header_ ? header.extent() : top[start.row].size());
  first_row_ = reader_;
  sample_ = RecordReader(*reader_).sample();
  if (sample_.empty()) fail("there are no rows of data below this line");
  if (has_header_) {
    name_columns(header);
  } else {
    count_columns();
  }
}

void Table::name_columns(const Record& header) {
  // R's write.table() gives the row names no cell in the header. Unquoted decimal commas make rows longer
  // too.
  const std::vector<std::string_view> first = column_of(sample_, 0);
  const bool longer = std::all_of(sample_.begin(), sample_.end(),
                                  [&](const Record& row) { return row.size() == header.size() + 1; }) &&
                      std::any_of(sample_.begin(), sample_.end(),
                                  [](const Record& row) { return row.extent() == row.size(); });
  const bool like_r = delimiter_ != ',' || header.place.starts_with('"') || !is_label(role_of(header[0]));
  if (longer && like_r && all_distinct(first) && (holds_text(0) || counts_up(first))) names_.emplace_back();
  names_.insert(names_.end(), header.cells.begin(), header.cells.begin() + header.extent());
  for (const std::string& name : names_) {
    roles_.push_back(role_of(name));
    source_.watch().advance(name.size() * kListedColumns);
  }
}

void Table::count_columns() {
  // A delimiter at the end of each row adds no column, but a column may be empty in the first rows only.
  int extent = 0;
  RecordReader reader = *reader_;
  for (Record row; extent < sample_[0].size() && reader.next(row);) extent = std::max(extent, row.extent());
  names_.resize(std::min(extent, sample_[0].size()));
  roles_.assign(names_.size(), Role::kOther);
}

std::string Table::describe(int column) const { return describe(std::span(&column, 1)); }

std::string Table::describe(std::span<const int> columns) const {
  std::vector<std::string> names;
  for (const int column : columns.first(std::min(columns.size(), kListedColumns))) {
    names.push_back(names_[column].empty() ? std::to_string(column + 1) : quote(names_[column]));
  }
  if (columns.size() > kListedColumns) names.emplace_back("...");
  return (columns.size() == 1 ? "column " : "columns ") + join(names, ", ");
}

std::vector<int> Table::columns_with(Role role) const {
  std::vector<int> found;
  for (int column = 0; column < columns(); ++column) {
    if (roles_[column] == role) found.push_back(column);
  }
  return found;
}

std::optional<int> Table::find(const std::string& name, std::string_view option) const {
  if (name.empty()) return std::nullopt;
  const std::string key = folded(trim(name));
  std::vector<int> exact;
  std::vector<int> similar;
  for (int column = 0; column < columns(); ++column) {
    if (names_[column] == trim(name)) exact.push_back(column);
    if (folded(names_[column]) == key) similar.push_back(column);
  }
  const std::vector<int>& found = exact.empty() ? similar : exact;
  if (found.size() == 1) return found[0];
  if (found.size() > 1) {
    fail(fmt::format("columns {} and {} are both named {}; give {} the number of one", found[0] + 1,
                     found[1] + 1, quote(name), option));
  }
  const std::int64_t number = parse_integer(name).value_or(0);
  if (number >= 1 && number <= columns()) return static_cast<int>(number - 1);
  std::vector<int> all(columns());
  std::iota(all.begin(), all.end(), 0);
  fail(fmt::format("there is no column {} for {}; the table has {}", quote(name), option, describe(all)));
}

void Table::check_distinct(std::vector<int> columns) const {
  std::sort(columns.begin(), columns.end());
  const auto twice = std::adjacent_find(columns.begin(), columns.end());
  if (twice != columns.end()) fail(fmt::format("{} is chosen for two purposes", describe(*twice)));
}

bool Table::holds_text(int column) const {
  int words = 0;
  int numbers = 0;
  for (const Record& row : sample_) {
    if (!is_missing_word(row[column])) ++(is_numeral(row[column]) ? numbers : words);
  }
  return words > numbers;
}

bool Table::next(Record& row) {
  if (!reader_->next(row)) return false;
  if (row.size() >= columns() && row.extent() <= columns()) return true;
  const bool too_long = row.size() > columns();
  fail(row, fmt::format("the row has {}, but the {} has {}{}",
                        count_of(too_long ? row.extent() : row.size(), "cell"),
                        has_header_ ? "header" : "first row", columns(),
                        too_long && delimiter_ == ',' ? "; a cell with a comma in it needs quotes" : ""));
}

std::size_t Table::most_rows() const {
  std::size_t rows = 0;
  for (std::string_view rest = sample_[0].place; !rest.empty();) {
    const std::string_view line = take_line(rest);
    source_.watch().advance(line.size() + 1);
    if (std::any_of(line.begin(), line.end(), [&](char c) { return c != delimiter_ && !is_space(c); }))
      ++rows;
  }
  return rows;
}

/// Any number that allows just one decimal mark settles it. Failing that, the usual mark of the delimiter
/// does.
char Table::settle_decimal(const Record& row, int column) const {
  RecordReader reader = *first_row_;
  if (const std::optional<char> mark = decimal_mark_of(row[column])) return *mark;
  for (Record other; reader.next(other);) {
    for (const int numeric : numeric_columns_) {
      if (const std::optional<char> mark = decimal_mark_of(other[numeric])) return *mark;
    }
  }
  const char usual = delimiter_ == ';' ? ',' : '.';
  if (row[column].find(usual) != std::string_view::npos || !is_numeral(row[column])) return usual;
  fail(
      row,
      fmt::format(
          "the mark in {} in {} could set off decimals or thousands; give --decimal point or --decimal comma",
          quote(row[column]), describe(column)));
}

double Table::cost(const Record& row, int column) {
  const std::string_view cell = row[column];
  if (is_missing_word(cell)) return kMissing;
  const auto is_mark = [](char c) { return c == '.' || c == ','; };
  if (decimal_ == 0 && std::any_of(cell.begin(), cell.end(), is_mark)) decimal_ = settle_decimal(row, column);
  const std::optional<double> value = parse_numeral(cell, decimal_ == 0 ? '.' : decimal_);
  if (value && std::abs(*value) <= kMaxMagnitude) return *value;
  std::string cause = "is not a number";
  if (value) {
    cause = fmt::format("is beyond the limit of ±{}", kMaxMagnitude);
  } else if (is_numeral(cell)) {
    cause =
        fmt::format("does not fit the file's decimal {}; see --decimal", decimal_ == ',' ? "comma" : "point");
  } else if (row.place.data() == sample_[0].place.data() &&
             std::none_of(row.cells.begin(), row.cells.end(), is_numeral)) {
    cause += "; the header must be a single row, and --skip-lines skips what is above it";
  }
  fail(row, fmt::format("{} in {} {}", quote(cell), describe(column), cause));
}

double Table::number(const Record& row, int column) {
  const double value = cost(row, column);
  if (value != kMissing) return value;
  fail(row, fmt::format("{} needs a number, but has {}", describe(column),
                        row[column].empty() ? "none" : quote(row[column])));
}

double Table::weight(const Record& row, int column) {
  const double value = number(row, column);
  if (value < 0)
    fail(row, fmt::format("the weight {} in {} is negative", quote(row[column]), describe(column)));
  return value;
}

std::string_view Table::id(const Record& row, int column) const {
  if (row[column].empty()) fail(row, fmt::format("{} needs an id, but is empty", describe(column)));
  return row[column];
}

void Table::note(std::string_view reading, bool weighted) const {
  source_.note(reading);
  source_.note(fmt::format("{}, cells separated by {}{}", has_header_ ? "a header" : "no header",
                           delimiter_name(delimiter_), decimal_ == ',' ? ", decimal commas" : ""));
  const std::vector<int> weights = columns_with(Role::kWeight);
  if (!weighted && !weights.empty()) {
    source_.note(fmt::format("{} is not used; --weight-column weights the clients", describe(weights[0])));
  }
}

}  // namespace domp::io
