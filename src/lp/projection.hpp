// The part of an LP that is alive within a box of column bounds, and the safe bound of any duals on it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/model.hpp"
#include "lp/solver.hpp"

namespace domp::lp {

/// Fixed columns are folded into the row bounds and the offset, and redundant rows are left out. Each row is
/// scaled by a power of two, which is exact. Columns and rows here are numbered among those kept.
struct Projection {
  std::vector<int> columns;  ///< their indices in the model
  std::vector<double> cost;
  Sum offset;
  double offset_magnitude = 0;  ///< the sum of the sizes of the offset's terms

  std::vector<int> rows;  ///< their indices among the model's rows and the cuts
  std::vector<double> row_scale;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  std::vector<double> row_magnitude;  ///< the size of the terms that make up the row's activity and bounds
  std::vector<int> row_start;
  std::vector<int> entry_column;
  std::vector<double> entry_value;

  /// A row that cannot hold within the box, and the sign of the dual that shows it.
  struct Conflict {
    int row;
    double sign;
  };
  std::optional<Conflict> conflict;

  /// It may exchange degenerate members of the basis, which stays a basis of the part that is kept.
  void build(const Model& model, const std::vector<SharedRow>& cuts, std::span<const double> lower,
             std::span<const double> upper, Basis& basis);

  /// Weak duality: for any duals, cost * x = duals * (A x) + (cost - duals * A) * x, and each A x lies within
  /// its row's bounds. A dual of the wrong sign is set to 0. Without `with_costs` the objective is taken as
  /// 0, so that a positive bound proves infeasibility. Only the kept columns of the proof are written.
  void prove(std::span<double> duals, bool with_costs, Proof& proof) const;

  [[nodiscard]] int column_count() const { return static_cast<int>(columns.size()); }
  [[nodiscard]] int row_count() const { return static_cast<int>(rows.size()); }

 private:
  void keep_row(int index, const Row& row, std::span<const int> position, std::span<const double> lower,
                std::span<const double> upper);

  std::vector<double> signed_size_;  ///< a column's largest absolute value, or 0 if it is never negative
};

}  // namespace domp::lp
