// A table with a row per point, and perhaps a second one with the candidate sites.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/csv/axes.hpp"
#include "io/csv/row_ids.hpp"
#include "io/read/distances.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

struct PointSet {
  bool geographic = false;
  std::vector<Point> points;
  std::vector<std::string> ids;
  std::vector<std::string> labels;
  ClientAmounts amounts;
};

/// The column that names the points, which need not be distinct.
std::optional<int> find_names(const Table& table, const Axes& axes, Role own) {
  for (const Role role : {own, Role::kName, Role::kClient, Role::kSite}) {
    if (table.has(role)) return table.columns_with(role)[0];
  }
  const int first = table.role(0) == Role::kIndex && !table.holds_text(0) ? 1 : 0;
  if (first >= table.columns() || first == axes.x || first == axes.y) return std::nullopt;
  return table.holds_text(first) || !table.has_header() ? std::optional(first) : std::nullopt;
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
  if (!id) id = table.find_if_present(options.id_column, "--id-column", options.sites.empty());
  if (!id && table.has(Role::kId)) id = table.columns_with(Role::kId)[0];
  const std::optional<int> names = find_names(table, axes, own);
  const std::vector<AmountColumn> amounts =
      table.find_amounts(of_clients ? options : ReadOptions(), !options.has_coordinate_files());
  std::vector<int> numeric = axes.columns();
  for (const AmountColumn& amount : amounts) numeric.push_back(amount.index);
  table.check_distinct(numeric);
  table.expect_numbers_in(std::move(numeric));

  PointSet set;
  set.geographic = axes.geographic;
  RowIds ids(table, id);
  std::string_view last_row;
  for (Record row; table.next(row);) {
    ids.add(row);
    last_row = row.place;
    check_counts(table.source(), row.place, of_clients ? ids.size() : 1, of_clients ? 1 : ids.size());
    set.points.push_back(read_point(table, row, axes));
    if (names && names != id) set.labels.emplace_back(row[*names]);
    for (const AmountColumn& amount : amounts)
      (set.amounts.*amount.values).push_back(table.client_amount(row, amount));
  }
  set.ids = ids.finish(options);
  doubt_axes(table, axes, set.points, options);
  const std::string& last = id || !names ? set.ids.back() : set.labels.back();
  if (margin_named(last) == Margin::kSums) doubt_margin(table, last_row, last, options);
  std::string id_source = id ? "in " + table.describe(*id) : "the row numbers";
  if (!id && names) id_source = adopt_names(table, *names, set);
  // R writes NA for a name that it lacks.
  std::replace(set.labels.begin(), set.labels.end(), std::string("NA"), std::string());
  const std::string x = axes.geographic ? "the longitude" : "x";
  table.note(fmt::format("read as points, with {} and {} in {}{}; the ids are {}",
                         axes.is_wkt ? x : x + " in " + table.describe(axes.x),
                         axes.geographic ? "the latitude" : "y", table.describe(axes.y),
                         table.describe_amounts(amounts), id_source),
             !amounts.empty() || !of_clients);
  return set;
}

PointSet read_separate_sites(const Table& clients, bool geographic, const ReadOptions& options) {
  Source source = Source::load(options.sites, clients.source().watch(), options.encoding,
                               {options.site_sheet, "--site-sheet"});
  ReadOptions own = options;
  own.skip_lines = 0;  // it counts the lines of the other file
  Table table(source, own);
  PointSet sites = read_point_set(table, options, Role::kSite);
  if (sites.geographic != geographic) {
    table.fail(fmt::format("the sites have {}, but the clients of {} have {}",
                           geographic ? "x and y" : "latitude and longitude", clients.source().name(),
                           geographic ? "latitude and longitude" : "x and y"));
  }
  if (!clients.find_if_present(options.id_column, "--id-column", false))
    static_cast<void>(table.find(options.id_column, "--id-column"));
  clients.source().adopt_notes(source);
  return sites;
}

}  // namespace

Contents read_points(Table& table, const ReadOptions& options) {
  PointSet clients = read_point_set(table, options, Role::kClient);
  PointSet sites = options.sites.empty() ? clients : read_separate_sites(table, clients.geographic, options);
  Source& source = table.source();
  Contents contents;
  contents.client_ids = std::move(clients.ids);
  static_cast<ClientAmounts&>(contents) = std::move(clients.amounts);
  contents.site_ids = std::move(sites.ids);
  contents.site_labels = std::move(sites.labels);
  contents.coordinates = Coordinates{clients.geographic, std::move(clients.points), std::move(sites.points)};
  const Rounding rounding = rounding_of(options.round, Rounding::kNone);
  compute_distances(source, {clients.geographic ? Metric::kGreatCircle : Metric::kEuclidean, rounding},
                    options, contents);
  source.note(fmt::format("the costs are {}, {}",
                          clients.geographic ? "great-circle metres" : "straight-line distances",
                          describe(rounding)));
  return contents;
}

}  // namespace domp::io
