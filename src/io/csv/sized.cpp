// A matrix of bare numbers under a line with its size: "n", "n p", "clients sites" or "clients sites p".
#include <fmt/format.h>

#include <algorithm>

#include "io/csv/layout.hpp"
#include "io/csv/numerals.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// The line of sizes, and the rows below it.
struct SizedText {
  SizedText(const Source& source, const ReadOptions& options) {
    std::string_view text = below_skipped_lines(source, options);
    const char delimiter = find_delimiter(source, text, options);
    reader.emplace(source, text, delimiter, false);
    reader->expect_cells(kMaxSites);
    if (!reader->next(head)) return;
    for (int cell = 0; cell < head.extent(); ++cell) {
      const std::int64_t number = parse_integer(head[cell]).value_or(0);
      numbers.push_back(number <= kMaxClients ? number : 0);
    }
    if (Record row; RecordReader(*reader).next(row)) width = row.extent();
  }

  [[nodiscard]] bool has_sizes() const {
    return !numbers.empty() && numbers.size() <= 3 && *std::min_element(numbers.begin(), numbers.end()) > 0;
  }

  /// The second of two numbers is p, unless the rows are that long.
  [[nodiscard]] bool lists_sites() const {
    return numbers.size() == 3 || (numbers.size() == 2 && numbers[1] == width);
  }
  [[nodiscard]] std::int64_t sites() const { return numbers[lists_sites() ? 1 : 0]; }

  [[nodiscard]] std::int64_t count_costs() const {
    std::int64_t count = 0;
    RecordReader rest = *reader;
    for (Record row; rest.next(row);) count += row.extent();
    return count;
  }

  std::optional<RecordReader> reader;
  Record head;
  std::vector<std::int64_t> numbers;
  int width = 0;  ///< of the first row of costs
};

}  // namespace

bool is_sized_matrix(const Source& source, const ReadOptions& options) {
  if (!options.header.empty() || !options.row_labels.empty()) return false;
  const SizedText text(source, options);
  // A first line as long as the next is a row of the table, and R puts a shorter one over labelled rows.
  if (!text.has_sizes() || text.width <= std::ssize(text.numbers)) return false;
  Record row;
  RecordReader(*text.reader).next(row);
  if (is_text(row[0]) || row.place.starts_with('"')) return false;
  return text.width == text.sites() || text.count_costs() == text.numbers[0] * text.sites();
}

Contents read_sized_matrix(Source& source, const ReadOptions& options) {
  SizedText text(source, options);
  const std::string_view place = text.head.place.empty() ? source.text() : text.head.place;
  if (!text.has_sizes()) source.fail(place, "the first line must read n, n p, or clients sites p");
  const std::int64_t clients = text.numbers[0];
  const std::int64_t sites = text.sites();
  check_size(source, place, clients, sites);
  if (const std::int64_t count = text.count_costs(); count != clients * sites) {
    source.fail(place,
                fmt::format("this line announces {} of {}, but the rest has {}", count_of(clients, "row"),
                            count_of(sites, "cost"), count_of(count, "number")));
  }
  Contents contents;
  if (text.numbers.size() == (text.lists_sites() ? 3 : 2)) contents.p = text.numbers.back();
  contents.p_place = place;
  contents.costs = reserve_costs(source, clients * sites);
  const char decimal = options.decimal == "comma" ? ',' : '.';
  for (Record row; text.reader->next(row);) {
    for (const std::string_view cell : std::span(row.cells).first(row.extent())) {
      const bool is_self = clients == sites && std::ssize(contents.costs) % (sites + 1) == 0;
      const bool is_absent = is_missing_word(cell) || cell == options.no_route || (is_self && is_dash(cell));
      const std::optional<double> cost = is_absent ? kMissing : parse_numeral(cell, decimal);
      if (!cost || (options.decimal.empty() && cell.find(',') != std::string_view::npos)) {
        source.fail(row.place, fmt::format("the cost {} is not a number{}", quote(cell),
                                           is_numeral(cell) ? "; see --decimal" : ""));
      }
      contents.costs.push_back(*cost);
    }
  }
  contents.client_ids = numbered_ids(clients);
  contents.site_ids = numbered_ids(sites);
  source.note(
      fmt::format("read as sized, a row per client and a column per site under a line with the size{}",
                  contents.p ? " and p" : ""));
  return contents;
}

}  // namespace domp::io
