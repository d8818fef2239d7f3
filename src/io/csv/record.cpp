#include "io/csv/record.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domp/instance.hpp"
#include "io/csv/numerals.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// A column for each site, and room for labels and weights.
constexpr int kMaxColumns = kMaxSites + 100;
/// A sample reaches well below any title and notes; of long rows it takes just enough to show a pattern.
constexpr std::size_t kSampleRows = 100;
constexpr std::size_t kLeastSampleRows = 12;
constexpr std::size_t kSampleBytes = 200'000;

}  // namespace

int Record::extent() const {
  int end = size();
  while (end > 0 && cells[end - 1].empty()) --end;
  return end;
}

bool RecordReader::next(Record& record) {
  while (!rest_.empty()) {
    read_row(record);
    const bool is_comment = record.place.starts_with('#') && record.size() < expected_cells_ &&
                            std::none_of(record.cells.begin(), record.cells.end(), is_numeral);
    if (record.extent() > 0 && !is_comment) return true;
  }
  return false;
}

std::vector<Record> RecordReader::sample() {
  std::vector<Record> rows;
  const std::size_t before = rest_.size();
  while (rows.size() < kLeastSampleRows ||
         (rows.size() < kSampleRows && before - rest_.size() < kSampleBytes)) {
    Record record;
    if (!next(record)) break;
    rows.push_back(std::move(record));
  }
  return rows;
}

void RecordReader::read_row(Record& record) {
  record.place = rest_;
  record.cells.clear();
  record.unescaped.clear();
  for (bool more = true; more;) {
    if (record.size() == kMaxColumns) {
      source_->fail(record.place, fmt::format("it exceeds the limit of {} columns", kMaxColumns));
    }
    const std::size_t before = rest_.size();
    record.cells.push_back(read_cell(record));
    if (delimiter_ == kSpaces) skip_padding(rest_);
    more = !rest_.empty() && rest_.front() != '\n';
    if (!rest_.empty() && (!more || delimiter_ != kSpaces)) rest_.remove_prefix(1);
    source_->watch().advance(before - rest_.size());
  }
}

std::string_view RecordReader::read_cell(Record& record) {
  skip_padding(rest_);
  std::string_view cell;
  if (rest_.starts_with('"') && read_quoted(record, cell)) return trim(cell);
  std::size_t end = 0;
  while (end < rest_.size() && !ends_cell(rest_[end])) ++end;
  cell = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return trim(cell);
}

/// Returns false if more text follows the closing quote, as in `"Best" site`: those quotes are part of the
/// cell.
bool RecordReader::read_quoted(Record& record, std::string_view& cell) {
  std::size_t close = rest_.find('"', 1);
  while (close != std::string_view::npos && rest_.substr(close).starts_with("\"\""))
    close = rest_.find('"', close + 2);
  if (close == std::string_view::npos) {
    if (strict_) source_->fail(rest_, "a quote opens here and is never closed");
    return false;
  }
  std::string_view after = rest_.substr(close + 1);
  if (delimiter_ != kSpaces) skip_padding(after);
  if (!after.empty() && !ends_cell(after.front())) return false;
  cell = rest_.substr(1, close - 1);
  rest_ = after;
  if (cell.find('"') == std::string_view::npos) return true;
  std::string& plain = record.unescaped.emplace_front();
  for (std::size_t at = 0; at < cell.size(); at += cell[at] == '"' ? 2 : 1) plain += cell[at];
  cell = plain;
  return true;
}

void RecordReader::skip_padding(std::string_view& text) const {
  while (text.starts_with(' ') || (text.starts_with('\t') && delimiter_ != '\t')) text.remove_prefix(1);
}

std::vector<std::string> split_list(std::string_view list, std::string_view option) {
  if (trim(list).empty()) return {};
  Watch watch;
  const Source source(std::string(option), std::string(list), watch);
  std::vector<std::string> items;
  RecordReader reader(source, source.text(), ',', true);
  for (Record row; reader.next(row);) items.insert(items.end(), row.cells.begin(), row.cells.end());
  std::erase(items, "");
  return items;
}

std::string join_list(std::span<const std::string> items) {
  std::vector<std::string> cells;
  for (const std::string& item : items) {
    const bool is_plain =
        item.find_first_of(",\"\n") == std::string::npos && item.find_first_of("=+-@{") != 0;
    cells.push_back(is_plain ? item : csv_quoted(item));
  }
  return join(cells, ",");
}

}  // namespace domp::io
