// Coordinates from tables of their own, which give a map to an instance whose costs come from elsewhere.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/csv/axes.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// For one column: the first row that holds each of the wanted ids.
using RowsById = std::map<int, const char*>;

std::vector<RowsById> match_columns(Table& table, const IdIndex& wanted) {
  std::vector<RowsById> matches(table.columns());
  for (Record row; table.next(row);) {
    for (int column = 0; column < table.columns(); ++column) {
      if (const std::optional<int> id = wanted.find(row[column]))
        matches[column].try_emplace(*id, row.place.data());
    }
  }
  table.rewind();
  return matches;
}

/// The column that holds the most ids. Mere row numbers lose a tie, and any other tie must make no
/// difference.
int find_join_column(Table& table, const IdIndex& wanted, const Axes& axes, const ReadOptions& options) {
  if (const std::optional<int> named = find_if_present(table, options.join_column, "--join-column", false))
    return *named;
  const std::vector<RowsById> matches = match_columns(table, wanted);
  const auto merit = [&](int column) {
    const bool is_axis = column == axes.x || column == axes.y;
    return std::pair(is_axis ? 0 : matches[column].size(), table.role(column) != Role::kIndex);
  };
  int best = 0;
  for (int column = 1; column < table.columns(); ++column) {
    if (merit(column) > merit(best)) best = column;
  }
  for (int column = 0; column < table.columns() && merit(best).first > 0; ++column) {
    if (merit(column) != merit(best) || matches[column] == matches[best]) continue;
    table.fail(
        fmt::format("the ids could be in {}; give --join-column", table.describe(std::vector{best, column})));
  }
  return best;
}

}  // namespace

Located locate_ids(Source& source, const std::vector<std::string>& ids, std::string_view what,
                   const ReadOptions& options) {
  Table table(source, options);
  const Axes axes = find_axes(table, options);
  table.expect_numbers_in({axes.x, axes.y});
  IdIndex wanted;
  for (const std::string& id : ids) wanted.add(id);
  const int column = find_join_column(table, wanted, axes, options);
  std::vector<Point> points(ids.size());
  std::vector<std::string_view> places(ids.size());
  for (Record row; table.next(row);) {
    const std::optional<int> id = wanted.find(row[column]);
    if (!id) continue;
    const Point point = read_point(table, row, axes);
    if (!places[*id].empty() && (point.x != points[*id].x || point.y != points[*id].y)) {
      table.fail(row, fmt::format("{} {} has other coordinates on line {}", what, quote(ids[*id]),
                                  source.line_of(places[*id])));
    }
    points[*id] = point;
    places[*id] = row.place;
  }
  const auto lost =
      std::find_if(places.begin(), places.end(), [](std::string_view place) { return place.empty(); });
  if (lost != places.end()) {
    source.fail(fmt::format("{} {} is not in {}, so it has no coordinates", what,
                            quote(ids[lost - places.begin()]), table.describe(column)));
  }
  source.note(fmt::format("each {} is found by {}, and placed by {}", what, table.describe(column),
                          table.describe(std::vector{axes.x, axes.y})));
  return {axes.geographic, std::move(points)};
}

Coordinates read_coordinates(Source& instance, const Contents& contents, const ReadOptions& options) {
  // The options of a dialect are for the instance's file.
  ReadOptions own = options;
  own.header = own.delimiter = own.decimal = std::string();
  own.skip_lines = 0;
  const auto from = [&](const std::string& path, const std::string& other,
                        const std::vector<std::string>& ids, std::string_view what) {
    Source source = Source::load(path.empty() ? other : path, instance.watch(), options.encoding);
    Located located = locate_ids(source, ids, what, own);
    instance.adopt_notes(source);
    return located;
  };
  Located clients = from(options.client_coordinates, options.site_coordinates, contents.client_ids, "client");
  Located sites = from(options.site_coordinates, options.client_coordinates, contents.site_ids, "site");
  if (clients.geographic != sites.geographic) {
    instance.fail("one file of coordinates has x and y, but the other has latitude and longitude");
  }
  return {clients.geographic, std::move(clients.points), std::move(sites.points)};
}

}  // namespace domp::io
