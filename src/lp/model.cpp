#include "lp/model.hpp"

#include <algorithm>

namespace domp::lp {

double Row::activity(std::span<const double> point) const {
  double sum = 0;
  for (std::size_t entry = 0; entry < columns.size(); ++entry) sum += values[entry] * point[columns[entry]];
  return sum;
}

double Row::violation(std::span<const double> point) const {
  const double value = activity(point);
  return std::max(lower - value, value - upper);
}

std::size_t Model::nonzeros() const {
  std::size_t count = 0;
  for (const Row& row : rows) count += row.columns.size();
  return count;
}

double Model::objective(std::span<const double> point) const {
  Sum sum = offset;
  for (int column = 0; column < columns(); ++column) sum.add_product(cost[column], point[column]);
  return sum;
}

double Proof::bound(std::span<const double> lower, std::span<const double> upper) const {
  Sum sum = constant;
  for (std::size_t column = 0; column < reduced_costs.size(); ++column) {
    const double cheaper = reduced_costs[column] > 0 ? lower[column] : upper[column];
    if (cheaper != 0) sum.add_product(reduced_costs[column], cheaper);
  }
  return sum;
}

}  // namespace domp::lp
