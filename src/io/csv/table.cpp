#include "io/csv/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/csv/durations.hpp"
#include "io/csv/layout.hpp"
#include "io/csv/numerals.hpp"
#include "io/csv/wkt.hpp"
#include "io/read/encoding.hpp"
#include "io/read/formats.hpp"
#include "io/read/stand_ins.hpp"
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

Table::Table(Source& source, const ReadOptions& options)
    : source_(source), options_(options), no_route_(no_route_number(options)) {
  if (is_json(source)) {
    source.become(read_features(source));
    source.note("GeoJSON, with a row per feature and a column per property");
  }
  start_ = below_skipped_lines(source, options);
  delimiter_ = find_delimiter(source, start_, options);
  if (!options.decimal.empty()) decimal_ = options.decimal == "comma" ? ',' : '.';
  if (source.has_decimal_points()) decimal_ = '.';
  const std::vector<Record> top = RecordReader(source, start_, delimiter_, false).sample();
  if (top.empty()) fail("the table has no rows");
  const TableStart start = find_start(source, top, delimiter_, options);
  start_ = top[start.row].place;
  has_header_ = start.is_header;
  if (start.row > 0) {
    source.note(fmt::format("the table begins on {}; the text above it is skipped", source.where(start_)));
  }

  reader_.emplace(source, start_, delimiter_, true);
  Record header;
  if (has_header_) reader_->next(header);
  reader_->expect_cells(has_header_ ? header.extent() : top[start.row].size());
  first_row_ = reader_;
  sample_ = RecordReader(*reader_).sample();
  if (sample_.empty()) fail("there are no rows of data below this line");
  // numpy puts its header behind "# ".
  if (header[0] == "#" && header.size() == sample_[0].size() + 1) header.cells.erase(header.cells.begin());
  is_triangle_ = sample_.size() > 1 &&
                 std::adjacent_find(sample_.begin(), sample_.end(), [](const Record& a, const Record& b) {
                   return b.size() != a.size() + 1;
                 }) == sample_.end();
  if (has_header_) {
    name_columns(header);
  } else {
    count_columns();
  }
  refine_roles();
}

/// What one name alone does not tell.
void Table::refine_roles() {
  const bool is_only_file = options_.sites.empty() && !options_.has_coordinate_files();
  for (const std::string& name : split_list(options_.skip_columns, "--skip-columns")) {
    if (const auto column = find_if_present(name, "--skip-columns", is_only_file))
      roles_[*column] = Role::kSkipped;
  }
  std::vector<int> twins;
  for (int column = 0; column < columns(); ++column) {
    source_.watch().advance(sample_.size());
    if (roles_[column] == Role::kSkipped) continue;
    if (std::any_of(sample_.begin(), sample_.end(),
                    [column](const Record& row) { return is_wkt(row[column]); }))
      roles_[column] = Role::kGeometry;
    for (const int other : {column - 1, column + 1}) {
      if (other >= 0 && other < columns() && roles_[other] != Role::kSkipped &&
          are_globe_twins(names_[column], names_[other]))
        twins.insert(twins.end(), {column, other});
    }
  }
  if (source_.has_features()) roles_.back() = Role::kGeometry;
  if (twins.size() != 2 || has(Role::kLatitude) || (has(Role::kX) && has(Role::kY))) return;
  roles_[twins[0]] = Role::kLatitude;
  roles_[twins[1]] = Role::kLongitude;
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
  const int most = is_triangle_ ? kMaxSites : sample_[0].size();
  for (Record row; extent < most && reader.next(row);) extent = std::max(extent, row.extent());
  names_.resize(std::min(extent, most));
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

std::optional<int> Table::find_if_present(const std::string& name, std::string_view option,
                                          bool required) const {
  if (name.empty()) return std::nullopt;
  bool present = required || parse_integer(name);
  for (const std::string& own : names_) present |= folded(own) == folded(trim(name));
  return present ? find(name, option) : std::nullopt;
}

std::vector<AmountColumn> Table::find_amounts(const ReadOptions& options, bool required) const {
  std::vector<AmountColumn> amounts;
  for (const AmountKind& kind : kAmountKinds) {
    if (const std::optional<int> column = find_if_present(options.*kind.column, kind.option, required))
      amounts.push_back({kind, *column});
  }
  return amounts;
}

std::string Table::describe_amounts(std::span<const AmountColumn> amounts, std::string_view article) const {
  std::string text;
  for (const AmountColumn& column : amounts)
    text += fmt::format(", {} {} in {}", article, column.noun, describe(column.index));
  return text;
}

std::vector<Record> Table::first_rows(std::size_t count) const {
  std::vector<Record> rows;
  RecordReader reader = *first_row_;
  for (Record row; rows.size() < count && reader.next(row); row = Record()) rows.push_back(std::move(row));
  return rows;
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
    if (!is_missing_word(row[column]) && !is_dash(row[column]) && row[column] != options_.no_route)
      ++(is_numeral(row[column]) ? numbers : words);
  }
  return words > numbers;
}

bool Table::next(Record& row) {
  if (!reader_->next(row)) return false;
  if (row.size() >= columns() && row.extent() <= columns()) return true;
  const bool too_long = row.size() > columns();
  if (is_triangle_ && !too_long) {
    if (options_.symmetric || options_.one_way) return true;
    fail(row,
         "the rows form a triangle; give --symmetric if a cost holds both ways, or --one-way if it does not");
  }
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

double Table::cost(const Record& row, int column, std::string_view client, std::string_view site) {
  const std::string_view cell = row[column];
  if (is_missing_word(cell) || cell == options_.no_route) {
    forbids_self_pairs_ |= client == site && lower(cell).find("inf") != std::string::npos;
    return kMissing;
  }
  if (is_dash(cell)) {
    if (options_.symmetric || loose_id(client) == loose_id(site)) return kMissing;
    fail(row, fmt::format(
                  "{0} in {1} is not a number; give --no-route={2} if there is no route, or --symmetric if "
                  "the other direction has the cost",
                  quote(cell), describe(column), cell));
  }
  const std::optional<double> duration = seconds(row, column);
  const double value = duration ? *duration : amount(row, column);
  if (value == no_route_) return kMissing;
  (duration ? has_durations_ : has_plain_costs_) |= value > 0;
  if (!has_durations_ || !has_plain_costs_) return value;
  fail(row, fmt::format("{} in {} mixes durations with plain numbers, whose unit is not known", quote(cell),
                        describe(column)));
}

std::optional<double> Table::seconds(const Record& row, int column) {
  const std::optional<Duration> duration = parse_duration(row[column]);
  if (!duration) return std::nullopt;
  if (!duration->is_short || options_.short_durations == "m:ss") return duration->seconds;
  if (options_.short_durations == "h:mm") return duration->seconds * kSecondsPerMinute;
  fail(row, fmt::format(
                "{} in {} could be hours and minutes, or minutes and seconds; give --short-durations h:mm or "
                "--short-durations m:ss",
                quote(row[column]), describe(column)));
}

double Table::amount(const Record& row, int column) {
  const std::string_view cell = row[column];
  const auto is_mark = [](char c) { return c == '.' || c == ','; };
  if (decimal_ == 0 && std::any_of(cell.begin(), cell.end(), is_mark)) decimal_ = settle_decimal(row, column);
  const std::optional<double> value = parse_numeral(cell, decimal_ == 0 ? '.' : decimal_);
  if (value && std::abs(*value) <= kMaxMagnitude) return *value;
  std::string cause = "is not a number";
  if (value) {
    cause = fmt::format("is beyond the limit of ±{}", kMaxMagnitude);
  } else if (decimal_mark_of(cell)) {
    cause =
        fmt::format("does not fit the file's decimal {}; see --decimal", decimal_ == ',' ? "comma" : "point");
  } else if (row.place.data() == sample_[0].place.data() &&
             std::none_of(row.cells.begin(), row.cells.end(), is_numeral)) {
    cause += "; the header must be a single row, and --skip-lines skips what is above it";
  }
  fail(row, fmt::format("{} in {} {}", quote(cell), describe(column), cause));
}

double Table::number(const Record& row, int column) {
  if (!is_missing_word(row[column])) return amount(row, column);
  fail(row, fmt::format("{} needs a number, but has {}", describe(column),
                        row[column].empty() ? "none" : quote(row[column])));
}

double Table::client_amount(const Record& row, const AmountColumn& column) {
  const double value = number(row, column.index);
  if (value >= 0) return value;
  fail(row, fmt::format("the {} {} in {} is negative", column.noun, quote(row[column.index]),
                        describe(column.index)));
}

std::string_view Table::id(const Record& row, int column) const {
  if (row[column].empty()) fail(row, fmt::format("{} needs an id, but is empty", describe(column)));
  return row[column];
}

void Table::note(std::string_view reading, bool weighted) const {
  source_.note(reading);
  if (!source_.has_features()) {
    source_.note(fmt::format(
        "{}{}{}{}", has_header_ ? "a header" : "no header",
        source_.is_table() ? "" : fmt::format(", cells separated by {}", delimiter_name(delimiter_)),
        decimal_ == ',' ? ", decimal commas" : "",
        has_durations_ ? ", durations that count in seconds" : ""));
  }
  const std::vector<int> weights = columns_with(Role::kWeight);
  if (!weighted && options_.weight_column.empty() && options_.demand_column.empty() && !weights.empty()) {
    source_.note(fmt::format("{} {}", describe(weights[0]), kUnusedAmount));
  }
}

}  // namespace domp::io
