// Coordinates from tables of their own, which give a map to an instance whose costs come from elsewhere.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "io/csv/axes.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// For one column: the first row that holds each of the wanted ids.
using RowsById = std::map<int, const char*>;

/// The ids to be placed. A program may have turned 01 into 1 or 1.0 in one of the files.
class WantedIds {
 public:
  WantedIds(const std::vector<std::string>& ids, bool as_numbers) : as_numbers_(as_numbers) {
    for (const std::string& id : ids) index_.add(key(id));
  }

  [[nodiscard]] int size() const { return index_.size(); }
  [[nodiscard]] std::optional<int> find(std::string_view id) const { return index_.find(key(id)); }

 private:
  [[nodiscard]] std::string_view key(std::string_view id) const {
    return as_numbers_ ? plain_number(id) : id;
  }

  bool as_numbers_;
  IdIndex index_;
};

std::vector<RowsById> match_columns(Table& table, const WantedIds& wanted) {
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

/// The ids as they are if some column has them all, else as numbers.
WantedIds choose_spelling(Table& table, const std::vector<std::string>& ids, const ReadOptions& options) {
  const WantedIds exact(ids, false);
  const WantedIds numbers(ids, true);
  if (options.exact_ids || numbers.size() < exact.size()) return exact;
  const std::optional<int> named = table.find_if_present(options.join_column, "--join-column", false);
  const std::vector<RowsById> matches = match_columns(table, exact);
  for (int column = 0; column < table.columns(); ++column) {
    const bool is_eligible = named ? column == *named : table.role(column) != Role::kIndex;
    if (is_eligible && matches[column].size() == ids.size()) return exact;
  }
  return numbers;
}

/// The column that holds the most ids. Mere row numbers lose a tie, and any other tie must make no
/// difference.
int find_join_column(Table& table, const WantedIds& wanted, const std::vector<int>& numeric,
                     const ReadOptions& options) {
  if (const std::optional<int> named = table.find_if_present(options.join_column, "--join-column", false))
    return *named;
  const std::vector<RowsById> matches = match_columns(table, wanted);
  const auto merit = [&](int column) {
    const bool is_taken = std::find(numeric.begin(), numeric.end(), column) != numeric.end();
    return std::pair(is_taken ? 0 : matches[column].size(), table.role(column) != Role::kIndex);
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
  const std::vector<AmountColumn> columns = table.find_amounts(options, true);
  std::vector<int> numeric = axes.columns();
  for (const AmountColumn& amount : columns) numeric.push_back(amount.index);
  table.check_distinct(numeric);
  table.expect_numbers_in(numeric);
  const WantedIds wanted = choose_spelling(table, ids, options);
  const int column = find_join_column(table, wanted, numeric, options);
  std::vector<Point> points(ids.size());
  ClientAmounts amounts;
  for (const AmountColumn& amount : columns) (amounts.*amount.values).resize(ids.size());
  std::vector<std::string_view> places(ids.size());
  for (Record row; table.next(row);) {
    const std::optional<int> id = wanted.find(row[column]);
    if (!id) continue;
    const Point point = read_point(table, row, axes);
    const auto check_same = [&](bool is_same, std::string_view other) {
      if (is_same || places[*id].empty()) return;
      table.fail(row,
                 fmt::format("{} {} has {} on {}", what, quote(ids[*id]), other, source.where(places[*id])));
    };
    check_same(point.x == points[*id].x && point.y == points[*id].y, "other coordinates");
    for (const AmountColumn& amount : columns) {
      const double value = table.client_amount(row, amount);
      check_same(value == std::exchange((amounts.*amount.values)[*id], value),
                 "another " + std::string(amount.noun));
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
  source.note(fmt::format("each {} is found by {}, and placed by {}{}", what, table.describe(column),
                          table.describe(axes.columns()), table.describe_amounts(columns, "with its")));
  return {axes.geographic, std::move(points), std::move(amounts)};
}

void add_coordinates(Source& instance, Contents& contents, const ReadOptions& options) {
  // The options of a dialect are for the instance's file.
  ReadOptions own = options;
  own.header = own.delimiter = own.decimal = own.skip_columns = std::string();
  own.skip_lines = 0;
  for (const AmountKind& kind : kAmountKinds) {
    if (!(contents.*kind.values).empty()) (own.*kind.column).clear();
  }
  const auto from = [&](bool of_clients, const std::vector<std::string>& ids, std::string_view what) {
    Source source = Source::load(of_clients ? options.client_coordinates : options.site_coordinates,
                                 instance.watch(), options.encoding,
                                 of_clients ? SheetChoice{options.client_sheet, "--client-sheet"}
                                            : SheetChoice{options.site_sheet, "--site-sheet"});
    Located located = locate_ids(source, ids, what, own);
    instance.adopt_notes(source);
    return located;
  };
  Located clients = from(!options.client_coordinates.empty(), contents.client_ids, "client");
  for (const AmountKind& kind : kAmountKinds) {
    (own.*kind.column).clear();
    if (!(clients.amounts.*kind.values).empty())
      contents.*kind.values = std::move(clients.amounts.*kind.values);
  }
  Located sites = from(options.site_coordinates.empty(), contents.site_ids, "site");
  if (clients.geographic != sites.geographic) {
    instance.fail("one file of coordinates has x and y, but the other has latitude and longitude");
  }
  contents.coordinates = {clients.geographic, std::move(clients.points), std::move(sites.points)};
}

}  // namespace domp::io
