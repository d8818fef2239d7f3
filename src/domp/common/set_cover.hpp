// The question whether p sites can serve some clients within a radius, as a reduced set cover problem.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bnc/monitor.hpp"
#include "bnc/plugins.hpp"
#include "domp/problem.hpp"

namespace domp {

/// Choose at most budget() columns (sites) so that each row (client) has one. The reductions keep the answer.
class SetCover {
 public:
  /// If the monitor is stopped meanwhile, the problem is right, but not fully reduced.
  SetCover(const Problem& problem, std::span<const int> clients, double radius, const bnc::Monitor& monitor);
  /// Some rows of another cover, with the same budget and no reductions. Its sites are the other's columns,
  /// and have no stand-ins.
  SetCover(const SetCover& whole, std::span<const int> rows);

  [[nodiscard]] int rows() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] int columns() const { return static_cast<int>(columns_.size()); }
  [[nodiscard]] std::span<const int> row(int index) const { return rows_[index]; }
  [[nodiscard]] std::span<const int> column(int index) const { return columns_[index]; }
  [[nodiscard]] std::int64_t nonzeros() const;
  [[nodiscard]] int budget() const { return budget_; }
  /// Whether the reductions alone show that the answer is no. If not, no row or column is empty.
  [[nodiscard]] bool is_refuted() const { return budget_ < 0 || (budget_ == 0 && !rows_.empty()); }

  [[nodiscard]] bool is_covered_by(std::span<const int> columns) const;
  [[nodiscard]] int site_of(int column) const { return sites_[column]; }
  /// The sites of the columns, and those that the reductions opened.
  [[nodiscard]] std::vector<int> sites_of(std::span<const int> columns) const;
  /// The columns that stand in for the sites, ascending. If the sites are a solution within the radius, these
  /// are a cover within the budget.
  [[nodiscard]] std::vector<int> columns_for(std::span<const int> sites) const;

 private:
  bool open_sole_columns();
  bool drop_dominated_rows(const bnc::Monitor& monitor);
  bool drop_dominated_columns(const bnc::Monitor& monitor);
  /// Keeps the marked rows, and the columns that are their own heirs. Columns that become empty go too.
  void shrink(const std::vector<char>& kept_rows, const std::vector<int>& heirs);

  std::vector<std::vector<int>> rows_;
  std::vector<std::vector<int>> columns_;
  std::vector<int> sites_;      ///< per column
  std::vector<int> stand_ins_;  ///< per site, a column that covers all the rows that it covers, or -1
  std::vector<int> opened_;
  int budget_;
};

/// A way to look for covers that proves nothing.
class CoverHeuristic {
 public:
  virtual ~CoverHeuristic() = default;
  /// Starts from the given columns, and may use all workers. An effort of 1 is a thorough attempt.
  virtual std::optional<std::vector<int>> find(const SetCover& cover, std::span<const int> start,
                                               double effort) = 0;
  /// The same search for use inside the tree. It refers to the cover.
  virtual std::shared_ptr<const bnc::PrimalHeuristic> for_tree(const SetCover& cover) = 0;
};

}  // namespace domp
