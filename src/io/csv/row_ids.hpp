// The ids of a table that has one row per client or site.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/csv/table.hpp"
#include "io/read/contents.hpp"

namespace domp::io {

/// Fails at `place` if the id is "Total" or the like: a spreadsheet's sums would pass for one more client.
void check_not_total(const Table& table, std::string_view place, std::string_view id,
                     const ReadOptions& options);

class RowIds {
 public:
  /// Without a column, the ids are the row numbers.
  RowIds(const Table& table, std::optional<int> column) : table_(table), column_(column) {}

  /// Fails if the row's id is empty or was seen before.
  void add(const Record& row);
  [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }
  [[nodiscard]] std::vector<std::string> ids() const;

 private:
  const Table& table_;
  std::optional<int> column_;
  IdIndex index_;
  std::vector<std::string_view> places_;
};

}  // namespace domp::io
