// The evidence that a row or a column of a matrix holds no costs. A line is either.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "io/csv/doubts.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// Spreadsheets put up to this many summaries at the end.
constexpr std::size_t kMostSummaries = 3;
/// A summary may be rounded by this share.
constexpr double kSummaryRounding = 2e-3;
/// A pattern over this many cells is no chance, and one over fewer than the least says nothing.
constexpr std::size_t kSureCells = 5;
constexpr std::size_t kLeastCells = 3;
/// Ids, capacities and populations are above every cost by such a factor, and a remote place seldom is.
constexpr double kRemoteFactor = 2.5;
constexpr double kSureRemoteFactor = 5;

struct Extent {
  void add(double value) {
    if (value == kMissing) return;
    least = std::min(least, value);
    most = std::max(most, value);
  }

  double least = kMissing;
  double most = -kMissing;
};

/// The rows or the columns of the costs.
struct Lines {
  [[nodiscard]] double at(std::size_t line, std::size_t cell) const {
    return of_rows ? costs[line * length + cell] : costs[cell * count + line];
  }

  std::span<const double> costs;
  bool of_rows;
  std::size_t count;
  std::size_t length;
  std::vector<Extent> extents = std::vector<Extent>(count);
};

bool is_consecutive(const Lines& lines, std::size_t line) {
  for (std::size_t cell = 0; cell < lines.length; ++cell) {
    if (lines.at(line, cell) != lines.at(line, 0) + static_cast<double>(cell)) return false;
  }
  return lines.at(line, 0) >= 0 && as_integer(lines.at(line, 0));
}

bool could_be_ids(const Lines& lines, std::size_t line) {
  std::set<double> seen;
  for (std::size_t cell = 0; cell < lines.length; ++cell) {
    if (!as_integer(lines.at(line, cell)) || !seen.insert(lines.at(line, cell)).second) return false;
  }
  return true;
}

/// The line whose every value is far above those of all others.
std::optional<std::size_t> remote_line(const Lines& lines, double factor = kRemoteFactor) {
  const std::vector<Extent>& extents = lines.extents;
  if (lines.count < kLeastCells || lines.length < 2) return std::nullopt;
  const auto top = std::max_element(extents.begin(), extents.end(),
                                    [](const Extent& a, const Extent& b) { return a.most < b.most; });
  double rest = 0;
  for (const Extent& extent : extents) rest = &extent == &*top ? rest : std::max(rest, extent.most);
  if (rest > 0 && top->least > factor * rest) return top - extents.begin();
  return std::nullopt;
}

/// Whether every value of the line is far below all others, as a rank or a small count is. It would be the
/// answer.
bool is_far_below(const Lines& lines, std::size_t line) {
  double rest = kMissing;
  for (std::size_t other = 0; other < lines.count; ++other)
    rest = other == line ? rest : std::min(rest, lines.extents[other].least);
  const Extent& own = lines.extents[line];
  return lines.count >= kLeastCells && rest != kMissing && own.least < own.most && own.least >= 0 &&
         kRemoteFactor * own.most < rest;
}

struct Summary {
  std::string_view name;
  std::size_t cells = 0;  ///< where it says more than that the lines are equal
};

/// Whether `line` is the sum, the mean, the minimum or the maximum of the lines from `begin` to `end`.
std::optional<Summary> summary_in(const Lines& lines, std::size_t line, std::size_t begin, std::size_t end) {
  constexpr std::array kNames = {"sum", "mean", "minimum", "maximum"};
  std::array holds = {true, true, true, true};
  std::vector<bool> is_copy(end, true);  // a line that repeats the largest is no maximum
  std::size_t cells = 0;
  for (std::size_t cell = 0; cell < lines.length; ++cell) {
    const double value = lines.at(line, cell);
    Extent extent;
    double sum = 0;
    double terms = 0;
    for (std::size_t other = begin; other < end; ++other) {
      const double term = lines.at(other, cell);
      if (term != value) is_copy[other] = false;
      if (term == kMissing) continue;
      extent.add(term);
      sum += term;
      ++terms;
    }
    if (terms == 0) continue;
    const auto is_near = [value](double exact) {
      return std::abs(value - exact) <= kSummaryRounding * std::abs(exact);
    };
    holds = {holds[0] && is_near(sum), holds[1] && is_near(sum / terms), holds[2] && value == extent.least,
             holds[3] && value == extent.most};
    if (std::find(holds.begin(), holds.end(), true) == holds.end()) return std::nullopt;
    cells += extent.most - extent.least > 2 * kSummaryRounding * std::abs(value) ? 1 : 0;
  }
  const auto kind = std::find(holds.begin(), holds.end(), true) - holds.begin();
  const bool is_repeat = std::any_of(is_copy.begin() + begin, is_copy.end(), [](bool same) { return same; });
  if (is_repeat || cells < (kind == 0 || (kind == 2 && !lines.of_rows) ? 2 : kLeastCells))
    return std::nullopt;
  // A sum is the least likely to come by chance.
  return Summary{kNames[kind], kind == 0 ? cells + 2 : cells};
}

class LineJudge {
 public:
  LineJudge(const Table& table, const MatrixFrame& frame, const Contents& contents,
            const ReadOptions& options, const Lines& lines)
      : table_(table), frame_(frame), contents_(contents), options_(options), lines_(lines) {}

  void judge() const {
    const bool is_settled = lines_.of_rows ? table_.has_header() || !options_.header.empty()
                                           : frame_.has_row_ids || !options_.row_labels.empty();
    if (!is_settled && lines_.count > 1 && doubt_ids()) return;
    if (options_.exact_ids) return;
    if (doubt_summary(0, 1, lines_.count)) return;
    for (std::size_t back = 1; back <= std::min(kMostSummaries, lines_.count); ++back) {
      if (doubt_summary(lines_.count - back, 0, lines_.count - back)) return;
    }
    for (std::size_t line = 0; !lines_.of_rows && line < lines_.count && lines_.length >= kSureCells;
         ++line) {
      if (lines_.at(line, 0) <= 1 && is_consecutive(lines_, line) && !is_path())
        doubt(line, true, "counts the rows", other_reading());
    }
    const std::optional<std::size_t> remote = remote_line(lines_);
    if (remote && is_named() && (!lines_.of_rows || *remote == 0 || *remote == lines_.count - 1))
      doubt(*remote, false, "is far above all other costs", other_reading());
    for (const std::size_t line : {std::size_t{0}, lines_.count - 1}) {
      if (!lines_.of_rows && is_named() && is_far_below(lines_, line))
        doubt(line, false, "is far below all other costs", other_reading());
    }
  }

 private:
  /// Places along a road cost 0, 1, 2, ... from the first, and 1, 0, 1, ... from the second.
  [[nodiscard]] bool is_path() const {
    return lines_.count > 1 && lines_.length > 1 && lines_.at(0, 0) == 0 && lines_.at(1, 1) == 0 &&
           lines_.at(1, 0) == 1 && (lines_.length == 2 || lines_.at(1, 2) <= kLeastCells);
  }

  [[nodiscard]] bool is_named() const { return lines_.of_rows ? frame_.has_row_ids : table_.has_header(); }

  [[nodiscard]] bool doubt_ids() const {
    if (lines_.length < 2 || !could_be_ids(lines_, 0) || is_path()) return false;
    const bool counts = is_consecutive(lines_, 0) &&
                        (lines_.length >= kLeastCells || (lines_.of_rows && lines_.at(0, 0) == 0));
    const bool is_remote = remote_line(lines_) == 0;
    std::size_t fractions = 0;
    for (std::size_t cell = 0; cell < lines_.length; ++cell)
      fractions += lines_.at(1, cell) != std::floor(lines_.at(1, cell)) ? 1 : 0;
    if (!counts && !is_remote && fractions < std::clamp(lines_.length, kLeastCells, kSureCells)) return false;
    const bool is_sure = (remote_line(lines_, kSureRemoteFactor) == 0 && lines_.length >= kLeastCells) ||
                         (counts && lines_.length >= kSureCells && lines_.count != lines_.length);
    doubt(0, is_sure, lines_.of_rows ? "looks like the sites' ids" : "looks like the clients' ids",
          fmt::format("give {0} yes or {0} no", lines_.of_rows ? "--header" : "--row-labels"));
    return true;
  }

  [[nodiscard]] bool doubt_summary(std::size_t line, std::size_t begin, std::size_t end) const {
    const std::optional<Summary> summary =
        end >= begin + 2 ? summary_in(lines_, line, begin, end) : std::nullopt;
    if (!summary) return false;
    doubt(line, summary->cells >= kSureCells && is_named(),
          fmt::format("is the {} of the other {}", summary->name, lines_.of_rows ? "rows" : "columns"),
          other_reading());
    return true;
  }

  [[nodiscard]] std::string other_reading() const {
    return fmt::format("{} if it holds no costs, or give --exact-ids to keep it",
                       lines_.of_rows ? "delete it" : "name it in --skip-columns");
  }

  void doubt(std::size_t line, bool is_sure, std::string_view finding, std::string_view advice) const {
    const std::string name = !lines_.of_rows      ? table_.describe(frame_.columns[line])
                             : frame_.has_row_ids ? "row " + quote(contents_.client_ids[line])
                                                  : fmt::format("row {}", line + 1);
    Source& source = table_.source();
    if (is_sure)
      source.fail(lines_.of_rows ? frame_.rows[line] : table_.start(),
                  fmt::format("{} {}; {}", name, finding, advice));
    source.warn(fmt::format("{} is read as costs, but {}; {}", name, finding, advice));
  }

  const Table& table_;
  const MatrixFrame& frame_;
  const Contents& contents_;
  const ReadOptions& options_;
  const Lines& lines_;
};

}  // namespace

void doubt_lines(const Table& table, const MatrixFrame& frame, const Contents& contents,
                 const ReadOptions& options) {
  if (options.header == "no" && options.row_labels == "no") return;  // the user vouches for bare costs
  Lines rows{contents.costs, true, frame.rows.size(), frame.columns.size()};
  Lines columns{contents.costs, false, rows.length, rows.count};
  for (std::size_t row = 0; row < rows.count; ++row) {
    for (std::size_t column = 0; column < columns.count; ++column) {
      rows.extents[row].add(rows.at(row, column));
      columns.extents[column].add(rows.at(row, column));
    }
    table.source().watch().advance(columns.count);
  }
  LineJudge(table, frame, contents, options, rows).judge();
  LineJudge(table, frame, contents, options, columns).judge();
}

}  // namespace domp::io
