// A table with a row per point, and perhaps a second one with the candidate sites.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/csv/layout.hpp"
#include "io/csv/row_ids.hpp"
#include "io/read/distances.hpp"
#include "io/read/encoding.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr double kMaxLatitude = 90;
constexpr double kMaxLongitude = 360;  // some sources count eastwards all the way round

struct Axes {
  bool geographic = false;
  int x = 0;
  int y = 0;
};

struct PointSet {
  bool geographic = false;
  std::vector<Point> points;
  std::vector<std::string> ids;
  std::vector<std::string> labels;
  std::vector<double> weights;
};

/// The column that the user named, if this table has it. With two files, an option may be meant for just one.
std::optional<int> find_if_present(const Table& table, const std::string& name, std::string_view option,
                                   bool required) {
  bool present = required || parse_integer(name);
  for (int column = 0; column < table.columns(); ++column)
    present |= folded(table.name(column)) == folded(trim(name));
  return present ? table.find(name, option) : std::nullopt;
}

int find_axis(const Table& table, Role role, const std::string& name, std::string_view option) {
  std::vector<int> found = table.columns_with(role);
  if (const std::optional<int> named = find_if_present(table, name, option, found.empty())) return *named;
  // R calls the row numbers of a file that it has saved before "X".
  if (found.size() > 1 && table.name(found[0]) == "X" && counts_up(column_of(table.sample(), found[0])))
    found.erase(found.begin());
  if (found.size() == 1) return found[0];
  if (found.size() > 1)
    table.fail(fmt::format("{} could each be the coordinate; give {}", table.describe(found), option));
  table.fail(fmt::format("points need the columns x and y, or lat and long; give {} if it has another name",
                         option));
}

Axes find_axes(const Table& table, const ReadOptions& options) {
  const bool planar_named = !options.x_column.empty() || !options.y_column.empty();
  const bool globe_named = !options.lat_column.empty() || !options.lon_column.empty();
  if (planar_named && globe_named)
    table.fail("give either --x-column and --y-column, or --lat-column and --lon-column");
  if (!table.has_header() && !planar_named && !globe_named &&
      (table.columns() == 2 || table.columns() == 3)) {
    return {false, table.columns() - 2, table.columns() - 1};
  }
  const bool has_plane = table.has(Role::kX) && table.has(Role::kY);
  const int globe_columns =
      static_cast<int>(table.has(Role::kLatitude)) + static_cast<int>(table.has(Role::kLongitude));
  if (globe_named || (!planar_named && globe_columns > (has_plane ? 1 : 0))) {
    return {true, find_axis(table, Role::kLongitude, options.lon_column, "--lon-column"),
            find_axis(table, Role::kLatitude, options.lat_column, "--lat-column")};
  }
  return {false, find_axis(table, Role::kX, options.x_column, "--x-column"),
          find_axis(table, Role::kY, options.y_column, "--y-column")};
}

/// The column that names the points, which need not be distinct.
std::optional<int> find_names(const Table& table, const Axes& axes, Role own) {
  for (const Role role : {own, Role::kName, Role::kClient, Role::kSite}) {
    if (table.has(role)) return table.columns_with(role)[0];
  }
  const int first = table.role(0) == Role::kIndex && !table.holds_text(0) ? 1 : 0;
  if (first >= table.columns() || first == axes.x || first == axes.y) return std::nullopt;
  return table.holds_text(first) || !table.has_header() ? std::optional(first) : std::nullopt;
}

Point read_point(Table& table, const Record& row, const Axes& axes) {
  const Point point{table.number(row, axes.x), table.number(row, axes.y)};
  if (!axes.geographic || (std::abs(point.y) <= kMaxLatitude && std::abs(point.x) <= kMaxLongitude))
    return point;
  table.fail(row, fmt::format(
                      "latitude {} and longitude {} are no place on Earth; --lat-column and --lon-column can "
                      "swap them, and --x-column and --y-column read a plane",
                      format_number(point.y), format_number(point.x)));
}

/// Names serve as ids if each is there and is unique. Returns what the log should say of the ids.
std::string adopt_names(const Table& table, int column, PointSet& set) {
  IdIndex distinct;
  for (const std::string& label : set.labels) {
    if (!label.empty()) distinct.add(label);
  }
  if (distinct.size() < std::ssize(set.labels)) {
    return fmt::format("the row numbers, as {} has repeats or gaps", table.describe(column));
  }
  set.ids = std::exchange(set.labels, {});
  return "in " + table.describe(column);
}

/// `own` says whether the table holds the clients or the separate sites.
PointSet read_point_set(Table& table, const ReadOptions& options, Role own) {
  const bool of_clients = own == Role::kClient;
  const Axes axes = find_axes(table, options);
  std::optional<int> id = of_clients ? table.find(options.client_column, "--client-column")
                                     : table.find(options.site_column, "--site-column");
  if (!id && options.sites.empty()) id = table.find(options.site_column, "--site-column");
  if (!id) id = find_if_present(table, options.id_column, "--id-column", options.sites.empty());
  if (!id && table.has(Role::kId)) id = table.columns_with(Role::kId)[0];
  const std::optional<int> names = find_names(table, axes, own);
  const std::optional<int> weight = table.find(of_clients ? options.weight_column : "", "--weight-column");
  std::vector<int> numeric = {axes.x, axes.y};
  if (weight) numeric.push_back(*weight);
  table.check_distinct(numeric);
  table.expect_numbers_in(std::move(numeric));

  PointSet set;
  set.geographic = axes.geographic;
  RowIds ids(table, id);
  std::string_view last_row;
  for (Record row; table.next(row);) {
    ids.add(row);
    last_row = row.place;
    check_size(table.source(), row.place, of_clients ? ids.size() : 1, of_clients ? 1 : ids.size());
    set.points.push_back(read_point(table, row, axes));
    if (names && names != id) set.labels.emplace_back(row[*names]);
    if (weight) set.weights.push_back(table.weight(row, *weight));
  }
  set.ids = ids.ids();
  check_not_total(table, last_row, id || !names ? set.ids.back() : set.labels.back(), options);
  std::string id_source = id ? "in " + table.describe(*id) : "the row numbers";
  if (!id && names) id_source = adopt_names(table, *names, set);
  table.note(fmt::format("read as points, with {} in {} and {} in {}{}; the ids are {}",
                         axes.geographic ? "the longitude" : "x", table.describe(axes.x),
                         axes.geographic ? "the latitude" : "y", table.describe(axes.y),
                         weight ? ", the weight in " + table.describe(*weight) : "", id_source),
             weight || !of_clients);
  return set;
}

PointSet read_separate_sites(const Table& clients, bool geographic, const ReadOptions& options) {
  Source source = Source::load(options.sites, clients.source().watch(), options.encoding);
  ReadOptions own = options;
  own.skip_lines = 0;  // it counts the lines of the other file
  Table table(source, own);
  PointSet sites = read_point_set(table, options, Role::kSite);
  if (sites.geographic != geographic) {
    table.fail(fmt::format("the sites have {}, but the clients of {} have {}",
                           geographic ? "x and y" : "latitude and longitude", clients.source().name(),
                           geographic ? "latitude and longitude" : "x and y"));
  }
  if (!find_if_present(clients, options.id_column, "--id-column", false))
    static_cast<void>(table.find(options.id_column, "--id-column"));
  clients.source().adopt_notes(source);
  return sites;
}

}  // namespace

Contents read_points(Table& table, const ReadOptions& options) {
  PointSet clients = read_point_set(table, options, Role::kClient);
  PointSet sites = options.sites.empty() ? clients : read_separate_sites(table, clients.geographic, options);
  Source& source = table.source();
  check_size(source, table.start(), std::ssize(clients.points), std::ssize(sites.points));
  Contents contents;
  contents.client_ids = std::move(clients.ids);
  contents.client_weights = std::move(clients.weights);
  contents.site_ids = std::move(sites.ids);
  contents.site_labels = std::move(sites.labels);
  contents.coordinates = Coordinates{clients.geographic, std::move(clients.points), std::move(sites.points)};
  const Rounding rounding = rounding_of(options.round, Rounding::kNone);
  contents.costs = distance_matrix(source, *contents.coordinates,
                                   clients.geographic ? Metric::kGreatCircle : Metric::kEuclidean, rounding);
  contents.computed = true;
  source.note(fmt::format("the costs are {}, {}",
                          clients.geographic ? "great-circle metres" : "straight-line distances",
                          describe(rounding)));
  return contents;
}

}  // namespace domp::io
