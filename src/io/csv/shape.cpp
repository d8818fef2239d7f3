// Telling a matrix, a list of pairs and a list of points apart.
#include <algorithm>
#include <set>

#include "io/csv/doubts.hpp"
#include "io/csv/layout.hpp"
#include "io/csv/numerals.hpp"
#include "io/csv/table.hpp"
#include "io/csv/values.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// Whether the two columns run through most combinations of a few whole numbers, each once, as ids of pairs
/// do.
bool spans_grid(std::span<const Record> rows, int first, int second) {
  std::set<std::string_view> clients;
  std::set<std::string_view> sites;
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (const Record& row : rows) {
    if (parse_number(row[first]) && !parse_integer(row[first])) return false;
    if (parse_number(row[second]) && !parse_integer(row[second])) return false;
    clients.insert(row[first]);
    sites.insert(row[second]);
    if (!pairs.emplace(row[first], row[second]).second) return false;
  }
  constexpr std::size_t kLeastRows = 4;  // two clients and two sites
  return rows.size() >= kLeastRows && 2 * clients.size() * sites.size() <= 3 * rows.size();
}

bool repeats(const Table& table, int column) { return !all_distinct(column_of(table.sample(), column)); }

/// A matrix may have a site called "School". Its costs are numbers, and no client has a second row.
bool has_pair_names(const Table& table, Role client, Role site) {
  if (!table.has(client) || !table.has(site)) return false;
  const int sites = table.columns_with(site)[0];
  return table.has(Role::kCost) || table.holds_text(sites) || repeats(table, table.columns_with(client)[0]) ||
         lower(table.name(sites)).starts_with("site");
}

bool has_point_names(const Table& table) {
  // Points have no third coordinate here, so X, Y and Z beside the clients' labels are three sites.
  const bool lettered =
      table.columns() == 4 && table.name(1) == "X" && table.name(2) == "Y" && table.name(3) == "Z";
  if (lettered && (table.role(0) == Role::kClient || (table.name(0).empty() && table.holds_text(0))))
    return false;
  // Half of a position means a column that is missing or misnamed, and not a site called "lat".
  const auto named = [&](Role role, std::string_view names) {
    return table.has(role) && is_one_of(lower(table.name(table.columns_with(role)[0])), names);
  };
  return (table.has(Role::kX) && table.has(Role::kY)) ||
         (table.has(Role::kLatitude) && table.has(Role::kLongitude)) ||
         named(Role::kLatitude, "lat latitude") || named(Role::kLongitude, "lon long lng longitude");
}

/// Where the names do not tell: pairs have two columns of ids, and their ids repeat.
bool has_pair_cells(const Table& table) {
  int first = 0;
  while (first < table.columns() && table.role(first) == Role::kIndex &&
         counts_up(column_of(table.sample(), first)))
    ++first;
  const int columns = table.columns() - first;
  if (columns < 3) return false;
  for (const int column : table.columns_with(Role::kCost)) {
    if (is_one_of(lower(table.name(column)), "cost distance time")) return true;  // no site is called that
  }
  std::vector<int> labels;
  bool repeated = false;
  for (int column = first; column < table.columns(); ++column) {
    if (table.role(column) == Role::kSkipped) continue;
    const bool is_words = table.holds_text(column);
    if (!is_words && (!is_label(table.role(column)) || (column > first && !table.has(Role::kCost)))) continue;
    labels.push_back(column);
    repeated = repeated || repeats(table, column);
  }
  const bool two_labels = labels.size() >= 2 && table.holds_text(labels[1]);
  if (two_labels && (repeats(table, labels[0]) || columns - std::ssize(labels) <= 1)) return true;
  if (table.has(Role::kCost) && (repeated || (labels.size() >= 2 && table.has(Role::kSite)))) return true;
  const bool named = table.has(Role::kClient) && table.has(Role::kSite) && !table.holds_text(first);
  if (columns > 3 || !(named || spans_grid(table.sample(), first, first + 1))) return false;
  if (repeated) return true;
  table.fail(
      "the three columns could be client, site and cost, or a matrix of costs; give --format pairs or "
      "--format matrix");
}

}  // namespace

std::string_view table_format(const Table& table, const ReadOptions& options) {
  if (!options.cost_column.empty()) return "pairs";
  for (const std::string* option :
       {&options.sites, &options.x_column, &options.y_column, &options.lat_column, &options.lon_column}) {
    if (!option->empty()) return "points";
  }
  const bool pair_names = has_pair_names(table, Role::kClient, Role::kSite) ||
                          has_pair_names(table, Role::kOrigin, Role::kDestination);
  if (pair_names && table.has(Role::kCost)) return "pairs";
  if (!options.client_column.empty() && !options.site_column.empty() && table.has(Role::kCost))
    return "pairs";
  if (table.source().has_features()) return "points";
  // A list of pairs may have the line of each route.
  const bool has_geometry =
      table.has(Role::kGeometry) && !pair_names && !(table.has(Role::kCost) && find_paired_columns(table));
  if (has_point_names(table) || has_geometry ||
      (!options.surface.empty() && !options.has_coordinate_files())) {
    if (options.surface.empty()) doubt_points(table);
    return "points";
  }
  if (pair_names || !options.site_column.empty() || has_pair_cells(table)) return "pairs";
  if (!options.transpose && options.row_labels.empty()) doubt_matrix(table);
  return "matrix";
}

}  // namespace domp::io
