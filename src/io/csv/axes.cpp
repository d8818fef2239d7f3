#include "io/csv/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/csv/layout.hpp"
#include "io/csv/values.hpp"
#include "io/csv/wkt.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

int find_axis(const Table& table, Role role, const std::string& name, std::string_view option) {
  std::vector<int> found = table.columns_with(role);
  if (const std::optional<int> named = table.find_if_present(name, option, found.empty())) return *named;
  // R calls the row numbers of a file that it has saved before "X".
  if (found.size() > 1 && table.name(found[0]) == "X" && counts_up(column_of(table.sample(), found[0])))
    found.erase(found.begin());
  if (found.size() == 1) return found[0];
  if (found.size() > 1)
    table.fail(fmt::format("{} could each be the coordinate; give {}", table.describe(found), option));
  table.fail(fmt::format("points need the columns x and y, or lat and long; give {} if it has another name",
                         option));
}

/// WKT seldom says whether it is in degrees, so its values must.
bool is_wkt_on_globe(const Table& table, int column) {
  std::vector<Point> points;
  for (const Record& row : table.sample()) {
    const std::optional<WktPoint> found = parse_wkt_point(row[column]);
    if (!found) continue;
    if (found->is_wgs84) return true;
    points.push_back(found->point);
  }
  if (points.empty() || !std::all_of(points.begin(), points.end(), is_on_earth)) return false;
  if (look_like_degrees(points)) return true;
  table.fail(fmt::format(
      "the points in {} could be degrees, or lie in a plane; give --surface globe or --surface plane",
      table.describe(column)));
}

Axes find_wkt_axes(const Table& table, const ReadOptions& options) {
  std::vector<int> found = table.columns_with(Role::kGeometry);
  if (table.source().has_features()) found = {found.back()};
  if (found.size() > 1)
    table.fail(fmt::format("{} could each hold the points; name the others in --skip-columns",
                           table.describe(found)));
  return {options.surface.empty() && is_wkt_on_globe(table, found[0]), found[0], found[0], true};
}

/// Without a header, three columns are an id, x and y.
Axes find_bare_axes(const Table& table) {
  const ColumnProfile first(table, 0);
  if (table.columns() == 3 && first.is_numeric && table.role(0) != Role::kSkipped &&
      (!first.is_whole() || !all_distinct(column_of(table.sample(), 0)))) {
    table.fail(
        "column 1 holds no ids, so the columns could be x, y and a third; give --x-column and --y-column");
  }
  return {false, table.columns() - 2, table.columns() - 1};
}

Axes find_named_axes(const Table& table, const ReadOptions& options) {
  const bool planar_named = !options.x_column.empty() || !options.y_column.empty();
  const bool globe_named = !options.lat_column.empty() || !options.lon_column.empty();
  if (planar_named && globe_named)
    table.fail("give either --x-column and --y-column, or --lat-column and --lon-column");
  const bool has_plane = table.has(Role::kX) && table.has(Role::kY);
  const int globe_columns =
      static_cast<int>(table.has(Role::kLatitude)) + static_cast<int>(table.has(Role::kLongitude));
  if (!planar_named && !globe_named) {
    if (table.source().has_features() || (table.has(Role::kGeometry) && !has_plane && globe_columns < 2))
      return find_wkt_axes(table, options);
    if (!table.has_header() && (table.columns() == 2 || table.columns() == 3)) return find_bare_axes(table);
  }
  if (globe_named || (!planar_named && globe_columns > (has_plane ? 1 : 0))) {
    return {true, find_axis(table, Role::kLongitude, options.lon_column, "--lon-column"),
            find_axis(table, Role::kLatitude, options.lat_column, "--lat-column")};
  }
  return {false, find_axis(table, Role::kX, options.x_column, "--x-column"),
          find_axis(table, Role::kY, options.y_column, "--y-column")};
}

Point read_wkt_point(const Table& table, const Record& row, int column) {
  if (const std::optional<WktPoint> found = parse_wkt_point(row[column])) return found->point;
  table.fail(
      row, fmt::format(
               "{} in {} is no point such as POINT (-3.7 40.4){}", quote(row[column]), table.describe(column),
               is_wkt(row[column]) ? "; replace lines and areas by their centroids, as QGIS can" : ""));
}

void doubt_third_coordinate(const Table& table, const Axes& axes, const ReadOptions& options) {
  for (const int column : table.columns_with(Role::kZ)) {
    if (column == axes.x || column == axes.y || ColumnProfile(table, column).spread() == 0) continue;
    table.source().warn(
        fmt::format("the distances ignore the third coordinate in {}; name it in --skip-columns if "
                    "that is right, or give a table of costs",
                    table.describe(column)));
  }
  if (!axes.is_wkt || !options.surface.empty()) return;
  std::set<double> heights;
  for (const Record& row : table.sample())
    heights.insert(parse_wkt_point(row[axes.x]).value_or(WktPoint()).z);
  if (heights.size() > 1) {
    table.source().warn(
        fmt::format("the distances ignore the points' third coordinate; give --surface {} if that is "
                    "right, or give a table of costs",
                    axes.geographic ? "globe" : "plane"));
  }
}

}  // namespace

Axes find_axes(const Table& table, const ReadOptions& options) {
  Axes axes = find_named_axes(table, options);
  if (!options.surface.empty()) axes.geographic = options.surface == "globe";
  return axes;
}

Point read_point(Table& table, const Record& row, const Axes& axes) {
  const Point point = axes.is_wkt ? read_wkt_point(table, row, axes.x)
                                  : Point{table.number(row, axes.x), table.number(row, axes.y)};
  if (!axes.geographic || is_on_earth(point)) return point;
  table.fail(
      row, fmt::format("latitude {} and longitude {} are no place on Earth; {}--surface plane reads a plane",
                       format_number(point.y), format_number(point.x),
                       axes.is_wkt ? "" : "--lat-column and --lon-column can swap them, and "));
}

void doubt_axes(const Table& table, const Axes& axes, std::span<const Point> points,
                const ReadOptions& options) {
  doubt_third_coordinate(table, axes, options);
  const bool is_assumed =
      !axes.geographic && !axes.is_wkt && options.surface.empty() && options.x_column.empty();
  if (!is_assumed || points.size() < 2) return;
  std::vector<Point> swapped;
  for (const Point& point : points) swapped.push_back({point.y, point.x});
  if (!look_like_degrees(points) && !look_like_degrees(swapped)) return;
  table.source().warn(
      fmt::format("{} are read as a plane, but look like degrees; give --lon-column and --lat-column "
                  "for metres on the globe, or --surface plane",
                  table.describe(axes.columns())));
}

}  // namespace domp::io
