#include "lp/projection.hpp"

#include <algorithm>
#include <cmath>

namespace domp::lp {
namespace {

/// Coefficients are doubles that a few roundings may separate from their exact values, and each Sum is
/// rounded once more, however long it is. Eight roundings of each term cover both.
constexpr double kRoundingMargin = 0x1p-50;
/// A row's activity must miss its bounds by this share of its terms to count as a conflict.
constexpr double kConflictTolerance = 1e-9;

struct Activity {
  double least = 0;
  double most = 0;
  double magnitude = 0;
};

Activity activity_range(const Row& row, std::span<const double> lower, std::span<const double> upper) {
  Activity range;
  for (std::size_t entry = 0; entry < row.columns.size(); ++entry) {
    const double at_lower = row.values[entry] * lower[row.columns[entry]];
    const double at_upper = row.values[entry] * upper[row.columns[entry]];
    range.least += std::min(at_lower, at_upper);
    range.most += std::max(at_lower, at_upper);
    range.magnitude += std::max(std::abs(at_lower), std::abs(at_upper));
  }
  return range;
}

/// A redundant row can leave only with its slack basic. If the row holds a single basic column, the two
/// can swap: the basis is block triangular there, so the rest of it, and the other duals, stay as they are.
bool release_slack(const Row& row, BasisStatus& slack, std::vector<BasisStatus>& columns) {
  if (slack == BasisStatus::kBasic) return true;
  int only = -1;
  for (int entry = 0; entry < std::ssize(row.columns); ++entry) {
    if (columns[row.columns[entry]] != BasisStatus::kBasic) continue;
    if (only >= 0) return false;
    only = entry;
  }
  if (only >= 0) {
    const bool high = (slack == BasisStatus::kAtUpper) == (row.values[only] > 0);
    columns[row.columns[only]] = high ? BasisStatus::kAtUpper : BasisStatus::kAtLower;
  }
  slack = BasisStatus::kBasic;
  return true;
}

}  // namespace

void Projection::build(const Model& model, const std::vector<SharedRow>& cuts, std::span<const double> lower,
                       std::span<const double> upper, Basis& basis) {
  const int model_rows = static_cast<int>(model.rows.size());
  const auto row_at = [&](int index) -> const Row& {
    return index < model_rows ? model.rows[index] : *cuts[index - model_rows];
  };

  conflict.reset();
  std::vector<int> alive;
  for (int index = 0; index < std::ssize(basis.rows); ++index) {
    const Row& row = row_at(index);
    const Activity range = activity_range(row, lower, upper);
    const double tolerance = kConflictTolerance * range.magnitude;
    if (range.least > row.upper + tolerance) conflict = {index, -1};
    if (range.most < row.lower - tolerance) conflict = {index, 1};
    const bool redundant = range.least >= row.lower - tolerance && range.most <= row.upper + tolerance;
    if (!redundant || !release_slack(row, basis.rows[index], basis.columns)) alive.push_back(index);
  }

  columns.clear();
  cost.clear();
  signed_size_.clear();
  offset = model.offset;
  offset_magnitude = std::abs(model.offset);
  std::vector<int> position(model.columns(), -1);
  for (int column = 0; column < model.columns(); ++column) {
    if (lower[column] < upper[column] || basis.columns[column] == BasisStatus::kBasic) {
      position[column] = column_count();
      columns.push_back(column);
      cost.push_back(model.cost[column]);
      signed_size_.push_back(lower[column] < 0 ? std::max(-lower[column], upper[column]) : 0);
    } else if (lower[column] != 0) {
      offset.add_product(model.cost[column], lower[column]);
      offset_magnitude += std::abs(model.cost[column] * lower[column]);
    }
  }

  for (auto* values : {&row_scale, &row_lower, &row_upper, &row_magnitude, &entry_value}) values->clear();
  rows.clear();
  entry_column.clear();
  row_start.assign(1, 0);
  for (const int index : alive) keep_row(index, row_at(index), position, lower, upper);
}

void Projection::keep_row(int index, const Row& row, std::span<const int> position,
                          std::span<const double> lower, std::span<const double> upper) {
  Sum shift;  // of the row's bounds, by the fixed columns
  double magnitude = 0;
  double total = 0;
  for (std::size_t entry = 0; entry < row.columns.size(); ++entry) {
    const int column = row.columns[entry];
    const double value = row.values[entry];
    magnitude += std::abs(value) * std::max(std::abs(lower[column]), std::abs(upper[column]));
    if (position[column] >= 0) {
      entry_column.push_back(position[column]);
      entry_value.push_back(value);
      total += std::abs(value);
    } else if (lower[column] != 0) {
      shift.add_product(-value, lower[column]);
    }
  }
  const int first = row_start.back();
  const int end = static_cast<int>(entry_value.size());
  const double scale = total > 0 ? std::ldexp(1.0, -std::ilogb(total / (end - first))) : 1;
  for (int entry = first; entry < end; ++entry) entry_value[entry] *= scale;
  rows.push_back(index);
  row_start.push_back(end);
  row_scale.push_back(scale);
  row_lower.push_back((Sum(shift) += row.lower) * scale);
  row_upper.push_back((Sum(shift) += row.upper) * scale);
  row_magnitude.push_back(magnitude * scale);
}

void Projection::prove(std::span<double> duals, bool with_costs, Proof& proof) const {
  std::vector<Sum> reduced(columns.size());
  Sum constant = with_costs ? offset : Sum();
  double magnitude = with_costs ? offset_magnitude : 0;
  for (int row = 0; row < row_count(); ++row) {
    const double side = duals[row] > 0 ? row_lower[row] : row_upper[row];
    if (!std::isfinite(side) || !std::isfinite(duals[row])) duals[row] = 0;
    if (duals[row] == 0) continue;
    const double dual = duals[row];
    constant.add_product(dual, side);
    magnitude += std::abs(dual) * (std::abs(side) + row_magnitude[row]);
    for (int entry = row_start[row]; entry < row_start[row + 1]; ++entry) {
      reduced[entry_column[entry]].add_product(-dual, entry_value[entry]);
    }
  }
  for (int column = 0; column < column_count(); ++column) {
    const double own = with_costs ? cost[column] : 0;
    // A column that is never negative may have its reduced cost understated freely. So its own cost is
    // charged for rounding in proportion to its value, and a huge cost at value 0 does not blunt the bound.
    const double charge = kRoundingMargin * std::abs(own);
    const bool nonnegative = signed_size_[column] == 0;
    proof.reduced_costs[columns[column]] = (reduced[column] += own) - (nonnegative ? charge : 0);
    if (!nonnegative) magnitude += std::abs(own) * signed_size_[column];
  }
  constant -= kRoundingMargin * magnitude;
  proof.constant = std::isfinite(magnitude) ? constant : Sum(-kInfinity);
}

}  // namespace domp::lp
