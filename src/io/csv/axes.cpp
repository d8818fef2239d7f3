#include "io/csv/axes.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/csv/layout.hpp"
#include "io/read/encoding.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr double kMaxLatitude = 90;
constexpr double kMaxLongitude = 360;  // some sources count eastwards all the way round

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

}  // namespace

std::optional<int> find_if_present(const Table& table, const std::string& name, std::string_view option,
                                   bool required) {
  bool present = required || parse_integer(name);
  for (int column = 0; column < table.columns(); ++column)
    present |= folded(table.name(column)) == folded(trim(name));
  return present ? table.find(name, option) : std::nullopt;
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

Point read_point(Table& table, const Record& row, const Axes& axes) {
  const Point point{table.number(row, axes.x), table.number(row, axes.y)};
  if (!axes.geographic || (std::abs(point.y) <= kMaxLatitude && std::abs(point.x) <= kMaxLongitude))
    return point;
  table.fail(row, fmt::format(
                      "latitude {} and longitude {} are no place on Earth; --lat-column and --lon-column can "
                      "swap them, and --x-column and --y-column read a plane",
                      format_number(point.y), format_number(point.x)));
}

}  // namespace domp::io
