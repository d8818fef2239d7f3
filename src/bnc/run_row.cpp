#include "bnc/run_row.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace domp::bnc {
namespace {

/// Duals are rounded to this many bits below their total size. Their sums with integer coefficients are then
/// exact in a double, and since any duals prove a bound, the rounding costs no validity.
constexpr int kDualBits = 49;
/// Covers the few roundings that remain in a reduced cost, and in the sums of whoever uses the proof.
constexpr double kReducedCostRounding = 4 * std::numeric_limits<double>::epsilon();

double checked_integer(double value) {
  if (value != std::round(value) || std::abs(value) > std::numeric_limits<int>::max()) {
    throw std::logic_error("column generation needs rows of integers");
  }
  return value;
}

/// The side of the row that the dual holds it to; infinite if the dual has the wrong sign.
double held_side(const RunRow& row, double dual) { return dual > 0 ? row.lower : row.upper; }

}  // namespace

RunRow::RunRow(const lp::Row& row) : lower(row.lower), upper(row.upper) {
  for (std::size_t entry = 0; entry < row.columns.size(); ++entry) {
    const int column = row.columns[entry];
    if (!runs.empty() && runs.back().last == column && runs.back().coefficient == row.values[entry]) {
      ++runs.back().last;
    } else {
      runs.push_back({column, column + 1, static_cast<int>(checked_integer(row.values[entry]))});
      size = std::max(size, std::abs(row.values[entry]));
    }
  }
  runs.shrink_to_fit();
  for (const double side : {lower, upper}) {
    if (std::isfinite(side)) size = std::max(size, std::abs(checked_integer(side)));
  }
}

lp::Proof prove(std::span<const RunRow* const> rows, std::span<const double> duals,
                std::span<const double> costs) {
  const auto counts = [&](std::size_t row) {
    return duals[row] != 0 && std::isfinite(duals[row]) && std::isfinite(held_side(*rows[row], duals[row]));
  };
  double total = 0;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (counts(row)) total += std::abs(duals[row]) * rows[row]->size;
  }
  const double grain = std::max(std::numeric_limits<double>::min(),
                                total > 0 ? std::ldexp(1.0, std::ilogb(total) - kDualBits) : 0);

  lp::Proof proof;
  proof.constant = -kReducedCostRounding * total;
  std::vector<double>& steps = proof.reduced_costs;
  steps.assign(costs.size() + 1, 0.0);
  double sides = 0;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (!counts(row)) continue;
    const double dual = std::trunc(duals[row] / grain) * grain;
    sides += dual * held_side(*rows[row], duals[row]);
    for (const RunRow::Run& run : rows[row]->runs) {
      steps[run.first] += dual * run.coefficient;
      steps[run.last] -= dual * run.coefficient;
    }
  }
  proof.constant += sides;
  steps.pop_back();

  double running = 0;
  for (std::size_t column = 0; column < costs.size(); ++column) {
    running += steps[column];
    steps[column] =
        costs[column] - running - kReducedCostRounding * (std::abs(costs[column]) + std::abs(running));
  }
  return proof;
}

}  // namespace domp::bnc
