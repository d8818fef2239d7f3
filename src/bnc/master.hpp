// The restricted master of column generation: the model's rows and the cuts, over the patterns at hand.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "bnc/pricer.hpp"
#include "bnc/run_row.hpp"
#include "lp/solver.hpp"

namespace domp::bnc {

struct MasterSolution {
  bool is_optimal = false;   ///< if not, only `iterations` means anything
  bool is_feasible = false;  ///< no artificial column is used
  double value = 0;
  int iterations = 0;
  std::vector<double> point;           ///< in the model's columns
  std::vector<double> duals;           ///< one per row of rows()
  std::vector<double> decision_duals;  ///< of the rows that hold each decision within its bounds
};

/// A value that is cheap to copy, since rows and patterns are shared. The master is never infeasible: a row
/// that zero does not satisfy has two artificial columns, whose costs keep its dual in a box around a centre.
class Master {
 public:
  /// Starts with each decision alone. The model's rows and those of the decisions must keep each pattern's
  /// value at most 1.
  Master(std::shared_ptr<const lp::Model> model, int decisions);

  /// Returns how many of them were new.
  int add_patterns(std::vector<Pattern> patterns);
  void add_cut(const lp::Row& cut);
  /// Ages the cuts that are slack, and drops those older than `age`.
  void retire_cuts(int age);
  /// Drops the patterns that have been outside the basis for more than `solves` solves.
  void retire_patterns(int solves);

  /// The box reaches `width` to either side of the centre.
  [[nodiscard]] MasterSolution solve(const Domain& domain, double width, const lp::Limits& limits);

  /// The model's rows, then the cuts.
  [[nodiscard]] std::vector<const RunRow*> rows() const;
  [[nodiscard]] std::vector<double> centre() const;
  void set_centre(std::span<const double> duals);
  [[nodiscard]] int patterns() const { return static_cast<int>(columns_.size()); }

 private:
  struct Row {
    std::shared_ptr<const RunRow> runs;
    double centre = 0;
    int age = 0;
    lp::BasisStatus slack = lp::BasisStatus::kBasic;
    std::array<lp::BasisStatus, 2> artificials = {lp::BasisStatus::kAtLower, lp::BasisStatus::kAtLower};
  };
  struct Column {
    std::shared_ptr<const Pattern> pattern;
    std::uint64_t hash = 0;
    int idle = 0;
    lp::BasisStatus status = lp::BasisStatus::kAtLower;
  };

  void build_patterns(const Domain& domain, lp::Model& program, lp::Basis& basis) const;
  void build_rows(const Domain& domain, double width, lp::Model& program, lp::Basis& basis) const;
  void keep_basis(const lp::Basis& basis);

  std::shared_ptr<const lp::Model> model_;
  std::vector<Row> rows_;
  std::vector<lp::BasisStatus> decision_slacks_;
  std::vector<Column> columns_;  ///< the first are the decisions alone
};

}  // namespace domp::bnc
