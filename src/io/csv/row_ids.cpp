#include "io/csv/row_ids.hpp"

#include <fmt/format.h>

#include "io/text.hpp"

namespace domp::io {

void check_not_total(const Table& table, std::string_view place, std::string_view id,
                     const ReadOptions& options) {
  const std::string word = lower(id);
  if (options.exact_ids || !(is_one_of(word, "total totals total: sum") || word == "grand total")) return;
  table.source().fail(
      place,
      fmt::format("{} looks like a spreadsheet's sums; delete them, or give --exact-ids to keep it as an id",
                  quote(id)));
}

void RowIds::add(const Record& row) {
  if (column_) {
    const std::string_view id = table_.id(row, *column_);
    const int number = index_.add(id);
    if (number < size()) {
      table_.fail(
          row, fmt::format("the id {} in {} is on line {} too; --id-column takes the ids from another "
                           "column, and --format pairs reads a row per client and site",
                           quote(id), table_.describe(*column_), table_.source().line_of(places_[number])));
    }
  }
  places_.push_back(row.place);
}

std::vector<std::string> RowIds::ids() const { return column_ ? index_.ids() : numbered_ids(places_.size()); }

}  // namespace domp::io
