// The ids of a table that has one row per client or site.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/csv/table.hpp"
#include "io/read/contents.hpp"

namespace domp::io {

/// Fails at `place`, or warns, if the id is "Total", "Capacity" or the like, which would pass for one more
/// client or site.
void doubt_margin(const Table& table, std::string_view place, std::string_view id,
                  const ReadOptions& options);

/// Warns if two of the ids are one number, as 1 and 01 are.
void doubt_numbers(const Table& table, const std::vector<std::string>& ids, const ReadOptions& options);

class RowIds {
 public:
  /// Without a column, the ids are the row numbers.
  RowIds(const Table& table, std::optional<int> column) : table_(table), column_(column) {}

  /// Fails if the row's id is empty or was seen before.
  void add(const Record& row);
  [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }
  [[nodiscard]] std::span<const std::string_view> places() const { return places_; }
  /// The ids, after doubt_numbers().
  [[nodiscard]] std::vector<std::string> finish(const ReadOptions& options) const;

 private:
  const Table& table_;
  std::optional<int> column_;
  IdIndex index_;
  std::vector<std::string_view> places_;
};

}  // namespace domp::io
