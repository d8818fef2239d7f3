// Telling a matrix, a list of pairs and a list of points apart.
#include <algorithm>
#include <set>

#include "io/csv/layout.hpp"
#include "io/csv/numerals.hpp"
#include "io/csv/table.hpp"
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

bool has_pair_names(const Table& table) {
  return (table.has(Role::kClient) && table.has(Role::kSite)) ||
         (table.has(Role::kOrigin) && table.has(Role::kDestination));
}

bool has_point_names(const Table& table) {
  return (table.has(Role::kX) && table.has(Role::kY)) ||
         (table.has(Role::kLatitude) && table.has(Role::kLongitude));
}

}  // namespace

std::string_view table_format(const Table& table, const ReadOptions& options) {
  if (!options.cost_column.empty()) return "pairs";
  for (const std::string* option :
       {&options.sites, &options.x_column, &options.y_column, &options.lat_column, &options.lon_column}) {
    if (!option->empty()) return "points";
  }
  if (has_pair_names(table) && (table.has(Role::kCost) || !has_point_names(table))) return "pairs";
  if (has_point_names(table)) return "points";
  if (!options.site_column.empty() || (table.has(Role::kSite) && table.has(Role::kCost))) return "pairs";
  // Half of a position is a list of points with a column missing, or misnamed, and not a site called "lat".
  const auto named = [&](Role role, std::string_view names) {
    return table.has(role) && is_one_of(lower(table.name(table.columns_with(role)[0])), names);
  };
  if (named(Role::kLatitude, "lat latitude") || named(Role::kLongitude, "lon long lng longitude"))
    return "points";

  const int first = table.role(0) == Role::kIndex && counts_up(column_of(table.sample(), 0)) ? 1 : 0;
  const int columns = table.columns() - first;
  std::vector<int> labels;
  for (int column = first; column < table.columns(); ++column) {
    if (table.holds_text(column) || is_label(table.role(column))) labels.push_back(column);
  }
  const bool repeats = std::any_of(labels.begin(), labels.end(), [&](int column) {
    return !all_distinct(column_of(table.sample(), column));
  });
  const bool two_labels = labels.size() >= 2 && table.holds_text(labels[1]);
  if (two_labels && (repeats || columns - std::ssize(labels) <= 1)) return "pairs";
  if (table.has(Role::kCost) && (repeats || columns <= 3)) return "pairs";
  if (columns == 3 && spans_grid(table.sample(), first, first + 1)) {
    if (repeats) return "pairs";
    table.fail(
        "the three columns could be client, site and cost, or the costs of three sites; give --format pairs "
        "or --format matrix");
  }
  return "matrix";
}

}  // namespace domp::io
