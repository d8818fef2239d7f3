// A table with a row per client and a column per site.
#include <fmt/format.h>

#include <algorithm>

#include "io/csv/layout.hpp"
#include "io/csv/numerals.hpp"
#include "io/csv/row_ids.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

struct MatrixColumns {
  std::optional<int> ids;
  std::optional<int> weights;
  std::vector<int> sites;
  std::vector<int> unused;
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
  if (table.columns() == 1) return false;
  const std::vector<std::string_view> cells = column_of(table.sample(), 0);
  const Role role = table.role(0);
  if (table.holds_text(0)) return true;
  if (!table.has_header()) return false;
  // A site may well be called "Town" or "Depot", so such a name needs more to show that it heads the ids.
  // Costs from the first site to itself and on often read 0, 1, 2.
  const bool others_differ =
      is_numeral(table.name(1)) || (table.columns() > 2 && same_series(table.name(1), table.name(2)));
  const bool heads_ids = role == Role::kIndex || role == Role::kId || role == Role::kClient ||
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

MatrixColumns choose_matrix_columns(const Table& table, const ReadOptions& options) {
  MatrixColumns columns{table.find(options.id_column, "--id-column"),
                        table.find(options.weight_column, "--weight-column"),
                        {},
                        {}};
  if (!columns.ids) columns.ids = table.find(options.client_column, "--client-column");
  const bool indexed = table.role(0) == Role::kIndex;
  if (!columns.ids && indexed && table.columns() > 2 && !table.holds_text(0) &&
      (table.holds_text(1) || table.role(1) == Role::kClient || table.role(1) == Role::kId)) {
    columns.ids = 1;
  }
  if (!columns.ids && columns.weights != 0 && first_column_is_labels(table, options)) columns.ids = 0;
  if (columns.ids && columns.weights) table.check_distinct({*columns.ids, *columns.weights});
  for (int column = 0; column < table.columns(); ++column) {
    if (column == columns.ids || column == columns.weights || (column == 0 && indexed)) continue;
    const Role role = table.role(column);
    if (!columns.ids && is_label(role) && table.holds_text(column)) {
      columns.ids = column;
    } else {
      (role == Role::kWeight || holds_remarks(table, column) ? columns.unused : columns.sites)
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

}  // namespace

Contents read_matrix(Table& table, const ReadOptions& options) {
  const MatrixColumns columns = choose_matrix_columns(table, options);
  Contents contents;
  contents.site_ids = matrix_site_ids(table, columns.sites);
  check_not_total(table, table.start(), contents.site_ids.back(), options);
  std::vector<int> numeric = columns.sites;
  if (columns.weights) numeric.push_back(*columns.weights);
  table.expect_numbers_in(std::move(numeric));

  // Each cost takes a byte at least, so a long header over short rows reserves little.
  const std::size_t pairs =
      std::min({table.most_rows() * columns.sites.size(), table.source().text().size(), kMaxPairs});
  contents.costs = reserve_costs(table.source(), pairs);
  RowIds clients(table, columns.ids);
  std::string_view last_row;
  for (Record row; table.next(row);) {
    clients.add(row);
    last_row = row.place;
    check_size(table.source(), row.place, clients.size(), std::ssize(columns.sites));
    for (const int column : columns.sites) contents.costs.push_back(table.cost(row, column));
    if (columns.weights) contents.cost_factors.push_back(table.weight(row, *columns.weights));
  }
  contents.client_ids = clients.ids();
  check_not_total(table, last_row, contents.client_ids.back(), options);

  std::string reading = "read as matrix, a row per client and a column per site; the clients' ids are ";
  reading += columns.ids ? "in " + table.describe(*columns.ids) : "their row numbers";
  if (columns.weights) reading += ", their weights in " + table.describe(*columns.weights);
  if (!columns.unused.empty()) reading += "; no site is in " + table.describe(columns.unused);
  table.note(reading, columns.weights.has_value());
  return contents;
}

}  // namespace domp::io
