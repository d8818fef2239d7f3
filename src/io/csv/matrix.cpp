// A table with a row per client and a column per site.
#include <fmt/format.h>

#include <algorithm>

#include "io/csv/doubts.hpp"
#include "io/csv/layout.hpp"
#include "io/csv/numerals.hpp"
#include "io/csv/row_ids.hpp"
#include "io/read/encoding.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

struct MatrixColumns {
  std::optional<int> ids;
  std::vector<AmountColumn> amounts;
  std::vector<int> sites;
  std::vector<int> unused;

  [[nodiscard]] bool is_amount(int column) const {
    return std::any_of(amounts.begin(), amounts.end(),
                       [&](const AmountColumn& own) { return own.index == column; });
  }
};

/// Row numbers, or codes such as postcodes: distinct, whole, and all of one length.
bool looks_like_codes(std::span<const std::string_view> cells) {
  constexpr std::size_t kLeastRows = 3;
  constexpr std::size_t kLeastDigits = 5;
  const auto is_code = [&](std::string_view cell) {
    return cell.size() >= kLeastDigits && cell.size() == cells[0].size() &&
           std::all_of(cell.begin(), cell.end(), is_digit);
  };
  return cells.size() >= kLeastRows && all_distinct(cells) &&
         (counts_up(cells) || std::all_of(cells.begin(), cells.end(), is_code));
}

bool first_column_is_labels(const Table& table, const ReadOptions& options) {
  if (!options.row_labels.empty()) return options.row_labels == "yes";
  if (table.columns() == 1 || table.role(0) == Role::kSkipped) return false;
  const std::vector<std::string_view> cells = column_of(table.sample(), 0);
  const Role role = table.role(0);
  if (table.holds_text(0)) return true;
  if (!table.has_header()) return false;
  // A site may well be called "Town" or "Depot", so such a name needs more to show that it heads the ids.
  // Costs from the first site to itself and on often read 0, 1, 2.
  const bool others_differ =
      is_numeral(table.name(1)) || (table.columns() > 2 && same_series(table.name(1), table.name(2)));
  const bool heads_ids = role == Role::kIndex || role == Role::kId || role == Role::kKey ||
                         role == Role::kClient ||
                         (is_label(role) && (others_differ || (looks_like_codes(cells) && cells[0] != "0")));
  if (heads_ids && all_distinct(cells)) return true;
  if (same_series(table.name(0), table.name(1))) return false;
  if (is_text(table.name(0)) && is_numeral(table.name(1))) return true;
  if (!is_label(role) && !looks_like_codes(cells)) return false;
  table.fail(fmt::format(
      "{} could hold the clients' ids, or a site's costs; give --row-labels yes or --row-labels no",
      table.describe(0)));
}

/// A named column of words. Cells such as "5 km" or "$5", or a word or two, may be costs that were mistyped.
bool holds_remarks(const Table& table, int column) {
  if (!table.has_header() || !table.holds_text(column)) return false;
  if (is_label(table.role(column)) ||
      is_one_of(lower(table.name(column)), "note notes comment comments remarks"))
    return true;
  const auto is_word = [column](const Record& row) {
    return is_text(row[column]) && !is_digit(row[column].front()) && !is_digit(row[column].back());
  };
  return table.sample().size() > 2 && std::all_of(table.sample().begin(), table.sample().end(), is_word);
}

/// Whether the column's name, or that of its neighbour, says that its numbers are no costs.
bool holds_attribute(const Table& table, int column, const ReadOptions& options) {
  const Role role = table.role(column);
  const auto is_beside = [&](Role own, Role other) {
    return role == own && ((column > 0 && table.role(column - 1) == other) ||
                           (column + 1 < table.columns() && table.role(column + 1) == other));
  };
  if (role == Role::kWeight || role == Role::kSkipped || role == Role::kGeometry) return true;
  if (options.exact_ids) return false;
  if (is_beside(Role::kLatitude, Role::kLongitude) || is_beside(Role::kLongitude, Role::kLatitude))
    return true;
  if (is_beside(Role::kX, Role::kY) || is_beside(Role::kY, Role::kX)) {  // unless the sites are all letters
    const int other = column > table.columns() / 2 ? 1 : table.columns() - 1;
    return table.columns() > 4 && !same_series(table.name(column), table.name(other));
  }
  // Each time that pandas saves a table that it has read, it adds a column of row numbers.
  if (role == Role::kIndex) return !table.name(column).empty();
  if (role == Role::kId || role == Role::kKey) return counts_up(column_of(table.sample(), column));
  return role == Role::kClient || margin_named(table.name(column)) == Margin::kAttribute;
}

MatrixColumns choose_matrix_columns(const Table& table, const ReadOptions& options) {
  MatrixColumns columns{
      table.find(options.id_column, "--id-column"),
      table.find_amounts(options.transpose ? ReadOptions() : options, !options.has_coordinate_files()),
      {},
      {}};
  if (!columns.ids) columns.ids = table.find(options.client_column, "--client-column");
  const bool indexed = table.role(0) == Role::kIndex;
  int named = 1;  // the first column after those of row numbers
  while (named + 1 < table.columns() && table.role(named) == Role::kIndex && !table.holds_text(named))
    ++named;
  if (!columns.ids && indexed && table.columns() > named + 1 && !table.holds_text(0) &&
      table.role(named) != Role::kSkipped &&
      (table.holds_text(named) || table.role(named) == Role::kClient || table.role(named) == Role::kId)) {
    columns.ids = named;
  }
  if (!columns.ids && !columns.is_amount(0) && first_column_is_labels(table, options)) columns.ids = 0;
  std::vector<int> chosen;
  if (columns.ids) chosen.push_back(*columns.ids);
  for (const AmountColumn& amount : columns.amounts) chosen.push_back(amount.index);
  table.check_distinct(chosen);
  for (int column = 0; column < table.columns(); ++column) {
    if (column == columns.ids || columns.is_amount(column) || (column == 0 && indexed)) continue;
    const Role role = table.role(column);
    if (!columns.ids && is_label(role) && table.holds_text(column)) {
      columns.ids = column;
    } else {
      (holds_attribute(table, column, options) || holds_remarks(table, column) ? columns.unused
                                                                               : columns.sites)
          .push_back(column);
    }
  }
  if (columns.sites.empty())
    table.fail("no column is left for the costs of a site; check --delimiter and --format");
  return columns;
}

std::vector<std::string> matrix_site_ids(const Table& table, const std::vector<int>& columns) {
  if (!table.has_header()) return numbered_ids(columns.size());
  IdIndex ids;
  for (const int column : columns) {
    if (table.name(column).empty())
      table.fail(fmt::format("{} has no name, which its site needs", table.describe(column)));
    const int before = ids.size();
    const int site = ids.add(table.name(column));
    if (site == before) continue;
    table.fail(fmt::format("columns {} and {} are both named {}", columns[site] + 1, column + 1,
                           quote(table.name(column))));
  }
  return ids.ids();
}

void doubt_site_names(const Table& table, const std::vector<int>& sites, const ReadOptions& options) {
  for (const int column : sites) {
    doubt_margin(table, table.start(), table.name(column), options);
    if (options.exact_ids || (table.role(column) != Role::kId && table.role(column) != Role::kKey)) continue;
    table.source().warn(
        fmt::format("{} is read as costs, but is named as ids are; name it in --skip-columns if it "
                    "holds no costs, or give --exact-ids to keep it",
                    table.describe(column)));
  }
}

/// Where the rows are sites, the clients' weights and demands are rows too. Returns whether `row` is such a
/// one.
bool read_weight_row(Table& table, const Record& row, const MatrixColumns& columns,
                     const ReadOptions& options, Contents& contents) {
  const std::string_view id = row[*columns.ids];
  int purposes = 0;
  for (const AmountKind& kind : kAmountKinds) {
    if ((options.*kind.column).empty() || folded(id) != folded(trim(options.*kind.column))) continue;
    if (++purposes > 1) table.fail(row, fmt::format("row {} is chosen for two purposes", quote(id)));
    std::vector<double>& values = contents.*kind.values;
    if (!values.empty()) table.fail(row, fmt::format("{} is a second row of {}s", quote(id), kind.noun));
    for (const int column : columns.sites) values.push_back(table.client_amount(row, {kind, column}));
  }
  if (purposes > 0) return true;
  if (options.exact_ids || role_of(id) != Role::kWeight) return false;
  table.source().note(fmt::format("row {} {}", quote(id), kUnusedAmount));
  return true;
}

void read_matrix_rows(Table& table, const MatrixColumns& columns, const ReadOptions& options, RowIds& clients,
                      Contents& contents) {
  const std::vector<std::string>& sites = contents.site_ids;
  // Each cost takes a byte at least, so a long header over short rows reserves little.
  const std::size_t pairs =
      std::min({table.most_rows() * sites.size(), table.source().text().size(), kMaxPairs});
  contents.costs = reserve_costs(table.source(), pairs);
  for (Record row; table.next(row);) {
    if (options.transpose && columns.ids && read_weight_row(table, row, columns, options, contents)) continue;
    // Unless both rows and columns have ids, the diagonal holds the self pairs.
    std::string_view client =
        clients.size() < std::ssize(sites) ? std::string_view(sites[clients.size()]) : "";
    if (columns.ids && table.has_header()) client = row[*columns.ids];
    clients.add(row);
    if (columns.ids) doubt_margin(table, row.place, row[*columns.ids], options);
    check_size(table.source(), row.place, clients.size(), std::ssize(sites));
    for (std::size_t site = 0; site < sites.size(); ++site)
      contents.costs.push_back(table.cost(row, columns.sites[site], client, sites[site]));
    for (const AmountColumn& amount : columns.amounts)
      (contents.*amount.values).push_back(table.client_amount(row, amount));
  }
  if (clients.size() == 0) table.fail("there are no rows of costs below this line");
  for (const AmountKind& kind : kAmountKinds) {
    if ((options.*kind.column).empty() || !(contents.*kind.values).empty() || options.has_coordinate_files())
      continue;
    table.fail(fmt::format("there is no row {} for {}, which --transpose needs", quote(options.*kind.column),
                           kind.option));
  }
}

}  // namespace

Contents read_matrix(Table& table, const ReadOptions& options) {
  const MatrixColumns columns = choose_matrix_columns(table, options);
  Contents contents;
  contents.site_ids = matrix_site_ids(table, columns.sites);
  doubt_site_names(table, columns.sites, options);
  doubt_numbers(table, contents.site_ids, options);
  std::vector<int> numeric = columns.sites;
  for (const AmountColumn& amount : columns.amounts) numeric.push_back(amount.index);
  table.expect_numbers_in(std::move(numeric));

  RowIds clients(table, columns.ids);
  read_matrix_rows(table, columns, options, clients, contents);
  contents.client_ids = clients.finish(options);
  contents.forbids_self_pairs = table.forbids_self_pairs();
  doubt_lines(table, {clients.places(), columns.sites, columns.ids.has_value()}, contents, options);
  if (!options.transpose && options.row_labels.empty() && options.client_column.empty())
    doubt_direction(table, columns.ids ? table.name(*columns.ids) : "", contents);

  std::string reading = "read as matrix, a row per client and a column per site; the clients' ids are ";
  reading += columns.ids ? "in " + table.describe(*columns.ids) : "their row numbers";
  for (const AmountColumn& amount : columns.amounts)
    reading += fmt::format(", their {}s in {}", amount.noun, table.describe(amount.index));
  if (!columns.unused.empty()) reading += "; no site is in " + table.describe(columns.unused);
  table.note(reading, !contents.cost_factors.empty() || !contents.demands.empty());
  return contents;
}

}  // namespace domp::io
