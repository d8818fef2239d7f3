#include "io/csv/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/csv/numerals.hpp"
#include "io/csv/roles.hpp"
#include "io/csv/wkt.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// Of a wide row, the cells up to here are enough to judge it.
constexpr std::size_t kCellsToJudge = 200;
/// A title or a "name, value" note above the table fills this many cells at most.
constexpr int kNoteCells = 2;
/// From this length on, a first row of 1, 2, 3, ... is too neat to be taken for costs unasked.
constexpr std::size_t kSuspiciousRun = 5;

template <typename Predicate>
int count_cells(const Record& row, Predicate predicate, int from = 0) {
  const std::size_t end = std::min(row.cells.size(), kCellsToJudge);
  return static_cast<int>(std::count_if(row.cells.begin() + from, row.cells.begin() + end, predicate));
}

int filled_cells(const Record& row) {
  return count_cells(row, [](std::string_view cell) { return !cell.empty(); });
}

/// The most common number of cells in the rows that hold numbers, the largest of equals.
int usual_size(std::span<const Record> sample) {
  std::map<int, int> rows_by_size;
  for (const Record& row : sample) rows_by_size[row.size()] += count_cells(row, is_numeral) > 0 ? 2 : 1;
  return std::max_element(rows_by_size.rbegin(), rows_by_size.rend(),
                          [](const auto& a, const auto& b) { return a.second < b.second; })
      ->first;
}

/// Whether the row holds a column that the user named, or two names that only a header has together.
bool names_known_columns(const Record& row, const ReadOptions& options) {
  std::set<Role> roles;
  for (const std::string_view cell : std::span(row.cells).first(std::min(row.cells.size(), kCellsToJudge))) {
    if (!is_text(cell)) continue;
    roles.insert(role_of(cell));
    for (const std::string* name :
         {&options.client_column, &options.site_column, &options.cost_column, &options.weight_column,
          &options.demand_column, &options.x_column, &options.lat_column}) {
      if (lower(cell) == lower(trim(*name))) return true;
    }
  }
  const auto both = [&](Role first, Role second) { return roles.contains(first) && roles.contains(second); };
  return both(Role::kClient, Role::kSite) || both(Role::kOrigin, Role::kDestination) ||
         both(Role::kSite, Role::kCost) || both(Role::kClient, Role::kCost) || both(Role::kX, Role::kY) ||
         both(Role::kLatitude, Role::kLongitude);
}

/// A lone # may head the row numbers.
bool is_comment(const Record& row, int size) {
  return row.place.starts_with('#') && (row[0] != "#" || row.size() != size);
}

/// The semicolon of "SRID=4326;POINT (1 2)" is no delimiter.
bool is_cut_wkt(std::string_view cell) {
  return cell.find("SRID=") != std::string_view::npos && !is_wkt(cell);
}

bool is_blank(std::string_view cell) { return is_missing_word(cell) || is_dash(cell); }

/// Whether the rows are a square of costs that leaves out its diagonal.
bool has_blank_diagonal(std::span<const Record> rows) {
  for (int row = 0; row < std::ssize(rows); ++row) {
    if (row >= rows[0].size() || !is_blank(rows[row][row])) return false;
  }
  return true;
}

/// The first row that is no title, note or comment.
std::size_t first_table_row(std::span<const Record> sample, int size) {
  std::size_t first = 0;
  while (first + 1 < sample.size()) {
    const Record& row = sample[first];
    const bool narrow =
        row.size() < size - 1 || (size > 1 && filled_cells(row) == 1 && row.size() != size - 1);
    if (!is_comment(row, size) && !(is_text(row[0]) && (narrow || (size == 2 && row.size() == 1)))) break;
    ++first;
  }
  // A spreadsheet pads its notes to the table's width. Only a full header below shows that they are no data.
  for (std::size_t index = first; index + 1 < sample.size(); ++index) {
    const Record& row = sample[index];
    if (row.extent() > kNoteCells) {
      const bool full = count_cells(row, is_missing_word, 1) == 0 && row.size() >= size - 1;
      return full && (count_cells(row, is_numeral) == 0 || row[0].empty()) ? index : first;
    }
    if (!is_text(row[0])) break;
  }
  return first;
}

std::size_t count_rows(const Source& source, const Record& first, char delimiter) {
  RecordReader reader(source, first.place, delimiter, false);
  std::size_t rows = 0;
  for (Record row; reader.next(row);) ++rows;
  return rows;
}

[[noreturn]] void fail_on_header(const Source& source, const Record& row) {
  source.fail(
      row.place,
      fmt::format("the row that begins with {} could name the sites, or hold the first client's costs; "
                  "give --header yes or --header no",
                  row[0].empty() ? "an empty cell" : quote(row[0])));
}

bool ascends(std::span<const std::string_view> cells) {
  return std::is_sorted(cells.begin(), cells.end(),
                        [](auto a, auto b) { return parse_number(a) < parse_number(b); });
}

/// Whether the numbers along the top and down the side of a matrix are ids, rather than costs beside a corner
/// that is missing or mistyped. Ids count up, or are sorted, or are the same along both.
bool frame_is_ids(std::span<const std::string_view> top, std::span<const Record> below) {
  const std::vector<std::string_view> side = column_of(below, 0);
  if (!all_distinct(side)) return false;
  if (counts_up(top)) return true;
  const std::size_t shared = std::min(top.size(), side.size());
  return shared > 2 &&
         ((ascends(top) && ascends(side)) || std::equal(top.begin(), top.begin() + shared, side.begin()));
}

/// For a first row of numbers alone. pandas numbers its columns from 0, which makes a square matrix a row
/// longer.
bool could_be_column_numbers(const Source& source, const Record& first, char delimiter) {
  const std::size_t columns = first.extent();
  if (!counts_up(std::span(first.cells).first(columns))) return false;
  const std::size_t rows = count_rows(source, first, delimiter);
  return (first[0] == "0" && rows == columns + 1 && columns > 2) ||
         (columns >= kSuspiciousRun && rows != columns);
}

/// For a first row that has only numbers after its first cell: sites are often numbered.
bool is_numbered_header(const Source& source, std::span<const Record> rows, char delimiter) {
  const Record& first = rows[0];
  const std::span<const std::string_view> top = std::span(first.cells).first(first.extent()).subspan(1);
  if (top.empty() || !all_distinct(top) || std::any_of(top.begin(), top.end(), is_blank)) return false;
  const bool labelled = is_text(rows[1][0]);
  const bool has_no_corner = first[0].empty() || is_dash(first[0]);
  if (!has_no_corner && !is_text(first[0])) {
    if (labelled) return rows[1].size() == first.size() + 1;  // as R writes it
    if (could_be_column_numbers(source, first, delimiter)) fail_on_header(source, first);
    return false;
  }
  if (same_series(first[0], rows[1][0])) return false;
  if (has_no_corner && has_blank_diagonal(rows)) return false;
  if (has_no_corner ? labelled : is_label(role_of(first[0]))) return true;
  if (!labelled && frame_is_ids(top, rows.subspan(1))) return true;
  const auto is_whole = [](std::string_view cell) { return parse_integer(cell).has_value(); };
  if (labelled && !std::all_of(top.begin(), top.end(), is_whole)) return false;
  fail_on_header(source, first);
}

bool is_header(const Source& source, std::span<const Record> rows, char delimiter) {
  const Record& first = rows[0];
  if (count_cells(first, is_wkt) > 0) return false;
  if (count_cells(first, is_numeral) == 0 && count_cells(first, is_text) > 0) {
    return first.size() == 1 || count_cells(first, is_text, 1) > 0;
  }
  if (rows.size() == 1) return false;
  // pandas calls a series without a name 0.
  if (role_of(first[0]) == Role::kIndex && first.cells.back() == "0" && is_text(first[1])) return true;
  // Text over a column of numbers is a name. If it is alone among numbers, it is more likely a bad cost.
  int names = 0;
  for (int column = 1; column < std::min<int>(first.size(), kCellsToJudge); ++column) {
    if (is_text(first[column]) && !is_text(rows[1][column])) ++names;
  }
  if (count_cells(first, is_text, 1) == 0) return is_numbered_header(source, rows, delimiter);
  return names > 0 && (is_label(role_of(first[0])) || names > count_cells(first, is_numeral));
}

}  // namespace

std::string_view below_skipped_lines(const Source& source, const ReadOptions& options) {
  std::string_view text = source.text();
  for (int line = 0; line < options.skip_lines && !text.empty() && !source.has_features(); ++line)
    take_line(text);
  return text;
}

char find_delimiter(const Source& source, std::string_view& text, const ReadOptions& options) {
  if (source.is_table()) return '\t';
  std::string_view rest = text;
  const std::string hint = lower(take_line(rest));
  const bool has_hint = hint.starts_with("sep=") && hint.size() > 4 && is_ascii(hint[4]) && hint[4] != '"';
  if (has_hint) text = rest;
  const std::map<std::string, char> by_name = {
      {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"pipe", '|'}, {"space", kSpaces}};
  if (by_name.contains(options.delimiter)) return by_name.at(options.delimiter);
  if (has_hint) return hint[4];

  // The right delimiter sets the most numbers free. Commas and spaces also stand inside numbers and names, so
  // a comma loses a tie, and spaces count only if nothing else frees a number in half of the rows.
  char best = ',';
  std::pair<int, int> best_score;  // the numbers, then the rows that are split at all
  for (const char delimiter : {'\t', ';', '|', ',', kSpaces}) {
    const std::vector<Record> sample = RecordReader(source, text, delimiter, false).sample();
    std::pair<int, int> score;
    for (const Record& row : sample) {
      if ((row.size() < 2 && !is_wkt(row[0])) || count_cells(row, is_cut_wkt) > 0) continue;
      score.first += count_cells(row, is_numeral) + count_cells(row, is_wkt);
      ++score.second;
    }
    if (delimiter == kSpaces && 2 * best_score.second >= std::ssize(sample)) break;
    if (score > best_score && score.second * 4 >= std::ssize(sample)) {
      best = delimiter;
      best_score = score;
    }
  }
  return best;
}

TableStart find_start(const Source& source, std::span<const Record> sample, char delimiter,
                      const ReadOptions& options) {
  if (source.has_features()) return {0, true};
  const int size = usual_size(sample);
  for (std::size_t index = 0; index < sample.size() && options.header != "no"; ++index) {
    const Record& row = sample[index];
    const bool wide = filled_cells(row) >= std::min(size - 1, kNoteCells);
    if (wide && row.size() >= size - 1 && names_known_columns(row, options)) return {index, true};
    if (count_cells(row, is_numeral) > 0 && filled_cells(row) > kNoteCells && row.size() >= size) break;
  }
  const std::size_t first = first_table_row(sample, size);
  if (!options.header.empty()) return {first, options.header == "yes"};
  return {first, is_header(source, sample.subspan(first), delimiter)};
}

bool same_series(std::string_view first, std::string_view second) {
  const auto stem = [](std::string_view label) {
    const bool lettered = label.size() == 1 || (label.size() > 1 && !is_letter(label[label.size() - 2]));
    if (lettered && is_letter(label.back())) label.remove_suffix(1);
    std::string letters(label);
    std::erase_if(letters, is_digit);
    return letters;
  };
  return is_text(first) && is_text(second) && stem(first) == stem(second);
}

bool counts_up(std::span<const std::string_view> cells) {
  std::int64_t next = !cells.empty() && cells.front() == "0" ? 0 : 1;
  return std::all_of(cells.begin(), cells.end(),
                     [&next](std::string_view cell) { return parse_integer(cell) == next++; });
}

bool all_distinct(std::span<const std::string_view> cells) {
  std::vector<std::string_view> sorted(cells.begin(), cells.end());
  std::sort(sorted.begin(), sorted.end());
  return std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
}

std::vector<std::string_view> column_of(std::span<const Record> rows, int column) {
  std::vector<std::string_view> cells;
  for (const Record& row : rows) cells.push_back(row[column]);
  return cells;
}

}  // namespace domp::io
