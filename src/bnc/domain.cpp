#include "bnc/domain.hpp"

#include <algorithm>

namespace domp::bnc {

void Domain::apply(std::span<const BoundChange> changes) {
  for (const BoundChange& change : changes) tighten(change.column, change.lower, change.upper);
}

void Domain::require(const Clause& clause) {
  if (!clause) return;
  clauses_.push_back(clause);
  ++revision_;
}

void Domain::intersect(const Domain& other) {
  assert(other.columns() == columns());
  if (other.empty_) make_empty();
  for (int column = 0; column < columns(); ++column)
    tighten(column, other.lower_[column], other.upper_[column]);
}

int Domain::free_columns() const {
  int count = 0;
  for (int column = 0; column < columns(); ++column) count += is_fixed(column) ? 0 : 1;
  return count;
}

bool Domain::contains(std::span<const double> point, double tolerance) const {
  if (empty_) return false;
  assert(std::ssize(point) == columns());
  for (int column = 0; column < columns(); ++column) {
    if (point[column] < lower_[column] - tolerance || point[column] > upper_[column] + tolerance) {
      return false;
    }
  }
  return std::ranges::all_of(clauses_, [&](const Clause& clause) {
    double sum = 0;
    for (const int column : *clause) sum += point[column];
    return sum >= 1 - tolerance;
  });
}

Changes Domain::changes_from(const Domain& wider) const {
  Changes changes;
  for (int column = 0; column < columns(); ++column) {
    if (lower_[column] != wider.lower_[column] || upper_[column] != wider.upper_[column]) {
      changes.push_back({column, lower_[column], upper_[column]});
    }
  }
  return changes;
}

}  // namespace domp::bnc
