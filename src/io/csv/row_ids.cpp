#include "io/csv/row_ids.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text.hpp"

namespace domp::io {

void doubt_margin(const Table& table, std::string_view place, std::string_view id,
                  const ReadOptions& options) {
  const Margin margin = options.exact_ids ? Margin::kNone : margin_named(id);
  if (margin == Margin::kNone) return;
  const std::string doubt =
      fmt::format("{} looks like {}; delete them, or give --exact-ids to keep it as an id", quote(id),
                  margin == Margin::kSums ? "a spreadsheet's sums" : "the name of figures that are no costs");
  margin == Margin::kStatistic ? table.source().warn(doubt) : table.source().fail(place, doubt);
}

void doubt_numbers(const Table& table, const std::vector<std::string>& ids, const ReadOptions& options) {
  const auto is_plain = [](const std::string& id) { return plain_number(id) == id; };
  if (options.exact_ids || std::all_of(ids.begin(), ids.end(), is_plain)) return;
  IdIndex numbers;
  for (const std::string& id : ids) {
    const int before = numbers.size();
    const int first = numbers.add(plain_number(id));
    table.source().watch().advance(id.size());
    if (first == before) continue;
    return table.source().warn(
        fmt::format("{} and {} are read as two ids, but could be one; spell them apart, or give --exact-ids",
                    quote(ids[first]), quote(id)));
  }
}

void RowIds::add(const Record& row) {
  if (column_) {
    const std::string_view id = table_.id(row, *column_);
    const int number = index_.add(id);
    if (number < size()) {
      table_.fail(row,
                  fmt::format("the id {} in {} is on {} too; --id-column takes the ids from another "
                              "column, and --format pairs reads a row per client and site",
                              quote(id), table_.describe(*column_), table_.source().where(places_[number])));
    }
  }
  places_.push_back(row.place);
}

std::vector<std::string> RowIds::finish(const ReadOptions& options) const {
  if (!column_) return numbered_ids(places_.size());
  doubt_numbers(table_, index_.ids(), options);
  return index_.ids();
}

}  // namespace domp::io
