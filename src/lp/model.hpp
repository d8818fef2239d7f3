// A linear program as plain data, and the linear lower bound that its duals prove.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "lp/sum.hpp"

namespace domp::lp {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// lower <= sum of values[k] * x[columns[k]] <= upper. No column appears twice.
struct Row {
  std::vector<int> columns;
  std::vector<double> values;
  double lower = -kInfinity;
  double upper = kInfinity;

  void add(int column, double value) {
    if (value == 0) return;
    columns.push_back(column);
    values.push_back(value);
  }
  [[nodiscard]] double activity(std::span<const double> point) const;
  /// How far the point is outside the row's bounds; not positive if it is inside.
  [[nodiscard]] double violation(std::span<const double> point) const;
};

[[nodiscard]] inline Row equal_to(double value) { return {{}, {}, value, value}; }
[[nodiscard]] inline Row at_most(double value) { return {{}, {}, -kInfinity, value}; }
[[nodiscard]] inline Row at_least(double value) { return {{}, {}, value, kInfinity}; }

using SharedRow = std::shared_ptr<const Row>;

/// Minimise offset + cost * x. Every column has finite bounds, so that any duals at all prove a bound.
struct Model {
  std::vector<double> cost;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<bool> integer;  ///< integral in every solution; the LP itself ignores it
  std::vector<Row> rows;
  double offset = 0;

  int add_column(double unit_cost, double least, double most, bool is_integer) {
    cost.push_back(unit_cost);
    lower.push_back(least);
    upper.push_back(most);
    integer.push_back(is_integer);
    return columns() - 1;
  }
  int add_binary(double unit_cost) { return add_column(unit_cost, 0, 1, true); }
  [[nodiscard]] int columns() const { return static_cast<int>(cost.size()); }
  [[nodiscard]] std::size_t nonzeros() const;
  [[nodiscard]] double objective(std::span<const double> point) const;
};

/// States that objective(x) >= constant + reduced_costs * x at every feasible x. The constant already
/// allows for rounding error; it is +infinity if nothing is feasible, and -infinity if nothing is known.
struct Proof {
  Sum constant = -kInfinity;
  std::vector<double> reduced_costs;

  /// The least value of the right side within the given bounds.
  [[nodiscard]] double bound(std::span<const double> lower, std::span<const double> upper) const;
};

}  // namespace domp::lp
