#include "io/csv/values.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "io/csv/layout.hpp"
#include "io/csv/numerals.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// A list of pairs has few columns, and needs many rows to show its pattern if it is shuffled.
constexpr int kMostPairColumns = 12;
constexpr std::size_t kRowsToFindPairs = 5000;
/// Two clients and two sites.
constexpr std::size_t kLeastPairRows = 4;
/// Costs would repeat a pair this often by chance, so the odds that they never do are e^-5.
constexpr double kExpectedRepeats = 5;
/// A region lies further from the origin than this share of its size; so do Europe, India and Brazil.
constexpr double kRegionOffset = 0.75;
constexpr double kQuarterTurn = 90;

bool needs_decimals(double value, int decimals) {
  constexpr double kRoundingNoise = 1e-6;
  const double scaled = value * std::pow(10, decimals - 1);
  return std::abs(scaled - std::round(scaled)) > kRoundingNoise;
}

struct Repeats {
  bool are_ids = true;      ///< words or whole numbers, and none is missing
  std::size_t kinds = 0;    ///< distinct values
  std::size_t runs = 0;     ///< of equal neighbours
  double chance_equal = 0;  ///< that two rows agree
};

Repeats repeats_in(std::span<const std::string_view> cells) {
  Repeats repeats;
  std::map<std::string_view, double> counts;
  double equal_pairs = 0;
  for (std::size_t row = 0; row < cells.size(); ++row) {
    repeats.are_ids &= is_text(cells[row]) || parse_integer(cells[row]).has_value();
    repeats.runs += row == 0 || cells[row] != cells[row - 1] ? 1 : 0;
    equal_pairs += counts[cells[row]]++;
  }
  const auto rows = static_cast<double>(cells.size());
  repeats.kinds = counts.size();
  repeats.chance_equal = equal_pairs / (rows * (rows - 1) / 2);
  return repeats;
}

bool form_pairs(std::span<const std::string_view> left, std::span<const std::string_view> right) {
  const std::size_t rows = left.size();
  const Repeats first = repeats_in(left);
  const Repeats second = repeats_in(right);
  if (!first.are_ids || !second.are_ids) return false;
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (std::size_t row = 0; row < rows; ++row) {
    if (!pairs.emplace(left[row], right[row]).second) return false;
  }
  // Lists are mostly sorted by one end, with a few rows for each. One end may fill all the rows that are
  // seen.
  const auto is_sorted_by = [rows](const Repeats& end, const Repeats& other) {
    return end.runs == end.kinds && 3 * end.kinds <= 2 * rows &&
           (other.kinds < rows || rows == kRowsToFindPairs);
  };
  const double row_pairs = static_cast<double>(rows * (rows - 1)) / 2;
  return is_sorted_by(first, second) || is_sorted_by(second, first) ||
         row_pairs * first.chance_equal * second.chance_equal >= kExpectedRepeats;
}

}  // namespace

ColumnProfile::ColumnProfile(const Table& table, int column) : column(column) {
  for (const Record& row : table.sample()) {
    if (is_text(row[column])) return;
    std::optional<double> value = parse_numeral(row[column], '.');
    if (!value) value = parse_numeral(row[column], ',');
    if (value) values.push_back(*value);
  }
  if (values.empty()) return;
  is_numeric = true;
  least = *std::min_element(values.begin(), values.end());
  most = *std::max_element(values.begin(), values.end());
}

bool ColumnProfile::has_decimals(int decimals) const {
  return 2 * std::count_if(values.begin(), values.end(),
                           [&](double value) { return needs_decimals(value, decimals); }) >
         std::ssize(values);
}

bool ColumnProfile::is_whole() const {
  return std::none_of(values.begin(), values.end(), [](double value) { return needs_decimals(value, 1); });
}

bool look_like_degrees(std::span<const Point> points) {
  if (points.empty() || !std::all_of(points.begin(), points.end(), is_on_earth)) return false;
  Point low = points[0];
  Point high = points[0];
  std::size_t fractions = 0;
  for (const Point& point : points) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    fractions += needs_decimals(point.x, 1) || needs_decimals(point.y, 1) ? 1 : 0;
  }
  if (2 * fractions <= points.size() || high.x > 2 * kQuarterTurn || low.x < -2 * kQuarterTurn) return false;
  const bool is_worldwide = low.x < 0 && std::max(-low.x, high.x) > kQuarterTurn;
  const double offset = std::max({low.x, -high.x, low.y, -high.y});
  return is_worldwide || offset > kRegionOffset * std::max(high.x - low.x, high.y - low.y);
}

std::optional<std::vector<int>> find_paired_columns(const Table& table) {
  if (table.columns() < 3 || table.columns() > kMostPairColumns) return std::nullopt;
  const std::vector<Record> rows = table.first_rows(kRowsToFindPairs);
  for (int column = 0; column + 1 < table.columns() && rows.size() >= kLeastPairRows; ++column) {
    if (form_pairs(column_of(rows, column), column_of(rows, column + 1)))
      return std::vector{column, column + 1};
  }
  return std::nullopt;
}

}  // namespace domp::io
