// The evidence that a table has another shape than its names suggest.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "io/csv/doubts.hpp"
#include "io/csv/layout.hpp"
#include "io/csv/numerals.hpp"
#include "io/csv/values.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// Coordinates stand among the first columns.
constexpr int kProfiledColumns = 64;
/// With more columns of decimals than this, two that look like degrees are likely two remote sites.
constexpr int kMostDecimalColumns = 4;
/// Degrees have two decimals for a kilometre, and four for a house.
constexpr int kCoarseDecimals = 2;
constexpr int kFineDecimals = 4;
/// Eastings and northings are metres from a false origin far outside the map.
constexpr double kLeastGridMetres = 1e5;
constexpr double kSureGridMetres = 1e6;
/// The share of their size by which the coordinates of a district, and of a country, differ at most.
constexpr double kDistrictShare = 0.1;
constexpr double kCountryShare = 5;
constexpr std::size_t kLeastPoints = 3;

enum class Evidence { kNone, kWeak, kStrong };

std::vector<ColumnProfile> numeric_profiles(const Table& table) {
  std::vector<ColumnProfile> profiles;
  for (int column = 0; column < std::min(table.columns(), kProfiledColumns); ++column) {
    const Role role = table.role(column);
    if (role == Role::kSkipped || role == Role::kWeight || (is_label(role) && role != Role::kSite)) continue;
    if (ColumnProfile profile(table, column); profile.is_numeric) profiles.push_back(std::move(profile));
  }
  return profiles;
}

/// Whether several columns are named after rows, as in a table between the same places.
bool names_its_rows(const Table& table) {
  std::set<std::string_view> labels;
  for (const Record& row : table.sample()) labels.insert({row[0], row[1]});
  int named = 0;
  for (int column = 1; column < table.columns(); ++column)
    named += is_text(table.name(column)) && labels.contains(table.name(column)) ? 1 : 0;
  return named >= 2;
}

bool has_free_diagonal(const Table& table) {
  const int first = table.holds_text(0) ? 1 : 0;
  const std::span<const Record> rows = table.sample();
  for (int row = 0; row < std::ssize(rows); ++row) {
    const std::string_view cell = rows[row][first + row];
    if (first + row >= table.columns() || (is_numeral(cell) && parse_number(cell) != 0)) return false;
  }
  return true;
}

bool is_narrow(const ColumnProfile& profile, double share) {
  return profile.spread() < share * std::min(std::abs(profile.least), std::abs(profile.most));
}

/// `are_alone` if the table has no other numbers.
Evidence evidence_of_degrees(const ColumnProfile& a, const ColumnProfile& b, bool are_alone) {
  if (a.values.size() != b.values.size() || a.values.size() < 2) return Evidence::kNone;
  const int decimals = are_alone ? 1 : kCoarseDecimals;
  if (!a.has_decimals(decimals) || !b.has_decimals(decimals)) return Evidence::kNone;
  std::vector<Point> points;
  std::vector<Point> swapped;
  for (std::size_t row = 0; row < a.values.size(); ++row) {
    points.push_back({a.values[row], b.values[row]});
    swapped.push_back({b.values[row], a.values[row]});
  }
  if (!look_like_degrees(points) && !look_like_degrees(swapped)) return Evidence::kNone;
  const bool are_fine = a.has_decimals(kFineDecimals) && b.has_decimals(kFineDecimals);
  const bool is_district = is_narrow(a, kDistrictShare) || is_narrow(b, kDistrictShare);
  if ((a.least < 0) != (b.least < 0) || (are_fine && is_district)) return Evidence::kStrong;
  return points.size() >= kLeastPoints ? Evidence::kWeak : Evidence::kNone;
}

bool is_grid_axis(const ColumnProfile& profile) {
  return profile.values.size() >= kLeastPoints && profile.least >= kLeastGridMetres &&
         is_narrow(profile, kCountryShare);
}

Evidence evidence_of_grid(const ColumnProfile& a, const ColumnProfile& b) {
  if (!is_grid_axis(a) || !is_grid_axis(b)) return Evidence::kNone;
  const ColumnProfile& larger = a.least > b.least ? a : b;
  return larger.least >= kSureGridMetres && is_narrow(larger, kDistrictShare) ? Evidence::kStrong
                                                                              : Evidence::kWeak;
}

void raise_doubt(const Table& table, Evidence evidence, const std::string& doubt) {
  if (evidence == Evidence::kStrong) table.fail(doubt);
  table.source().warn(doubt);
}

/// Returns whether it has warned.
bool doubt_coordinates(const Table& table, const std::vector<ColumnProfile>& profiles) {
  const auto decimal_columns =
      std::count_if(profiles.begin(), profiles.end(),
                    [](const ColumnProfile& profile) { return profile.has_decimals(kCoarseDecimals); });
  const bool has_one_grid = std::count_if(profiles.begin(), profiles.end(), is_grid_axis) == 2;
  for (std::size_t index = 0; index + 1 < profiles.size(); ++index) {
    const ColumnProfile& a = profiles[index];
    const ColumnProfile& b = profiles[index + 1];
    if (b.column != a.column + 1) continue;
    const Evidence degrees = decimal_columns <= kMostDecimalColumns
                                 ? evidence_of_degrees(a, b, profiles.size() == 2)
                                 : Evidence::kNone;
    Evidence evidence = std::max(degrees, has_one_grid ? evidence_of_grid(a, b) : Evidence::kNone);
    if (are_plane_twins(table.name(a.column), table.name(b.column))) {
      evidence = Evidence::kStrong;
    } else if (evidence == Evidence::kNone || leading_role(table.name(a.column)) == Role::kSite) {
      continue;
    } else if (same_series(table.name(a.column), table.name(b.column))) {
      evidence = Evidence::kWeak;
    }
    raise_doubt(table, evidence,
                fmt::format("{} look like coordinates rather than two sites' costs; give {} for points, or "
                            "--format matrix",
                            table.describe(std::vector{a.column, b.column}),
                            degrees != Evidence::kNone ? "--lat-column and --lon-column"
                                                       : "--x-column and --y-column"));
    return true;
  }
  return false;
}

/// Whether the rows are sorted by two columns of whole numbers, and too many or too alike for chance.
bool is_sorted_list(const ColumnProfile& a, const ColumnProfile& b) {
  constexpr std::size_t kUnlikelySorted = 6;
  const std::size_t rows = a.values.size();
  if (rows < kLeastPoints || b.values.size() != rows || !a.is_whole() || !b.is_whole()) return false;
  for (std::size_t row = 1; row < rows; ++row) {
    if (std::pair(a.values[row - 1], b.values[row - 1]) >= std::pair(a.values[row], b.values[row]))
      return false;
  }
  return rows >= kUnlikelySorted || std::adjacent_find(a.values.begin(), a.values.end()) != a.values.end();
}

/// Three columns of numbers are also a list of pairs, a graph, or points with an id or a height.
void doubt_three_columns(const Table& table, const std::vector<ColumnProfile>& profiles) {
  const std::string_view pairs =
      "the three columns could be client, site and cost; give --format pairs or --format matrix";
  const auto is_rows_below = [&](double value) {
    return value + 1 == static_cast<double>(table.most_rows());
  };
  if (table.has(Role::kX) && table.has(Role::kY) && table.role(0) != Role::kClient) {
    table.source().warn(
        "X, Y and Z are read as three sites, but could be coordinates; give --format matrix or --format "
        "points");
  } else if (table.columns() > 3) {
    return;
  } else if (table.columns_with(Role::kCost) == std::vector{2} && profiles[0].is_whole() &&
             profiles[1].is_whole()) {
    table.fail(pairs);
  } else if (!table.has_header() && profiles[1].values[0] == 3 && is_rows_below(profiles[0].values[0])) {
    table.source().warn(
        "the first row is read as costs, but could be the size and p; give --format sized or --format "
        "matrix");
  } else if (is_sorted_list(profiles[0], profiles[1])) {
    table.source().warn(pairs);
  }
}

/// Costs of one kind are of one size, which a place's other attributes seldom are.
bool are_alike(const ColumnProfile& a, const ColumnProfile& b) {
  constexpr double kFactor = 3;
  const auto mean = [](const ColumnProfile& profile) {
    return std::accumulate(profile.values.begin(), profile.values.end(), 0.0) /
           static_cast<double>(profile.values.size());
  };
  return a.least >= 0 && b.least >= 0 && mean(a) <= kFactor * mean(b) && mean(b) <= kFactor * mean(a);
}

/// Whether most ids are "Depot 1", "store_B" and the like.
bool are_called(std::span<const std::string> ids, Role role) {
  constexpr std::size_t kJudgedIds = 20;
  ids = ids.first(std::min(ids.size(), kJudgedIds));
  return 2 * std::count_if(ids.begin(), ids.end(),
                           [role](const std::string& id) { return leading_role(id) == role; }) >
         std::ssize(ids);
}

}  // namespace

void doubt_matrix(const Table& table) {
  if (names_its_rows(table) || has_free_diagonal(table)) return;
  if (const auto paired = find_paired_columns(table)) {
    // Words that name each row speak for a matrix.
    const bool labelled = table.holds_text(0) && all_distinct(column_of(table.sample(), 0));
    return raise_doubt(
        table, labelled ? Evidence::kWeak : Evidence::kStrong,
        fmt::format("{} repeat but form distinct pairs, as clients and sites do; give {} or --format matrix",
                    table.describe(*paired),
                    !table.has_header() && table.columns() == 3
                        ? "--format pairs"
                        : "--client-column, --site-column and --cost-column,"));
  }
  const std::vector<ColumnProfile> profiles = numeric_profiles(table);
  if (doubt_coordinates(table, profiles)) return;
  if (profiles.size() == 3) doubt_three_columns(table, profiles);
  if (!table.has_header() && profiles.size() == 2 && table.sample().size() >= kLeastPoints) {
    table.source().warn(
        "its two columns of numbers are read as two sites' costs, but could be x and y; give --format matrix "
        "or --format points");
  }
}

void doubt_points(const Table& table) {
  const auto paired = find_paired_columns(table);
  const auto is_end = [&](int column) { return is_label(table.role(column)) || table.holds_text(column); };
  const std::vector<ColumnProfile> profiles = numeric_profiles(table);
  std::vector<const ColumnProfile*> others;
  bool places_repeat = false;
  for (const ColumnProfile& profile : profiles) {
    const Role role = table.role(profile.column);
    if (role == Role::kOther || role == Role::kCost || role == Role::kSite) others.push_back(&profile);
    if (role == Role::kX || role == Role::kLatitude)
      places_repeat |=
          2 * std::set(profile.values.begin(), profile.values.end()).size() <= profile.values.size();
  }
  if (paired && std::all_of(paired->begin(), paired->end(), is_end) && places_repeat && !others.empty()) {
    table.fail(
        fmt::format("the table has coordinates, but {} form distinct pairs, as clients and sites do; give "
                    "--cost-column, or --format points",
                    table.describe(*paired)));
  }
  // The costs of a matrix are the last columns.
  std::vector<int> costs;
  for (auto other = others.rbegin(); other != others.rend(); ++other) {
    if ((*other)->column != others.back()->column - std::ssize(costs) || !are_alike(**other, *others.back()))
      break;
    costs.insert(costs.begin(), (*other)->column);
  }
  if (costs.size() < 2) return;
  const auto is_site = [&](int column) {
    return leading_role(table.name(column)) == Role::kSite && table.role(column) == Role::kOther &&
           same_series(table.name(column), table.name(costs[0]));
  };
  const bool is_sure = names_its_rows(table) || std::all_of(costs.begin(), costs.end(), is_site);
  raise_doubt(
      table, is_sure ? Evidence::kStrong : Evidence::kWeak,
      fmt::format("{} look like costs, which the distances between the points ignore; give --format matrix "
                  "for those costs, or --format points",
                  table.describe(costs)));
}

void doubt_direction(const Table& table, std::string_view corner, const Contents& contents) {
  if (names_its_rows(table) || are_called(contents.site_ids, Role::kSite) ||
      are_called(contents.client_ids, Role::kClient)) {
    return;
  }
  if (leading_role(corner) != Role::kSite && !are_called(contents.client_ids, Role::kSite) &&
      !are_called(contents.site_ids, Role::kClient)) {
    return;
  }
  table.source().warn(fmt::format(
      "its rows, such as {}, are read as clients, but the names suggest sites; give --transpose if they are "
      "sites, or --row-labels yes if they are clients",
      quote(contents.client_ids[0])));
}

}  // namespace domp::io
