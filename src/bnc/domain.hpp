// The column bounds of a node, and the changes that lead to them.
#pragma once

#include <cassert>
#include <cmath>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "lp/model.hpp"

namespace domp::bnc {

/// A value this close to an integer counts as one. It steers the search, and never justifies a prune.
inline constexpr double kIntegrality = 1e-6;

struct BoundChange {
  int column = 0;
  double lower = 0;
  double upper = 0;
};

using Changes = std::vector<BoundChange>;

/// Ascending binary columns, of which at least one is 1.
using Clause = std::shared_ptr<const std::vector<int>>;

/// Bounds only ever shrink. Once they cross, the domain is empty and its bounds mean nothing.
class Domain {
 public:
  explicit Domain(const lp::Model& model) : lower_(model.lower), upper_(model.upper) {}

  [[nodiscard]] std::span<const double> lower() const { return lower_; }
  [[nodiscard]] std::span<const double> upper() const { return upper_; }
  [[nodiscard]] double lower(int column) const { return lower_[column]; }
  [[nodiscard]] double upper(int column) const { return upper_[column]; }
  [[nodiscard]] bool is_fixed(int column) const { return lower_[column] == upper_[column]; }
  [[nodiscard]] int columns() const { return static_cast<int>(lower_.size()); }
  [[nodiscard]] bool empty() const { return empty_; }
  /// Grows with every real change, so a caller can tell whether a step did anything.
  [[nodiscard]] std::int64_t revision() const { return revision_; }

  void tighten(int column, double least, double most) {
    assert(column >= 0 && column < columns() && !std::isnan(least) && !std::isnan(most));
    if (least <= lower_[column] && most >= upper_[column]) return;
    ++revision_;
    if (least > lower_[column]) lower_[column] = least;
    if (most < upper_[column]) upper_[column] = most;
    if (lower_[column] > upper_[column]) empty_ = true;
  }
  void fix(int column, double value) { tighten(column, value, value); }
  void apply(std::span<const BoundChange> changes);
  /// Adds a clause, unless it is null. The relaxation alone enforces it; see Formulation::takes_clauses.
  void require(const Clause& clause);
  /// In the order of their coming.
  [[nodiscard]] std::span<const Clause> clauses() const { return clauses_; }
  /// Of the bounds.
  void intersect(const Domain& other);
  /// The one way back, for a walk over a tree. Undoing all changes since the domain was last not empty makes
  /// it so again.
  void restore(const BoundChange& earlier) {
    lower_[earlier.column] = earlier.lower;
    upper_[earlier.column] = earlier.upper;
    empty_ = false;
  }
  void make_empty() {
    empty_ = true;
    ++revision_;
  }

  [[nodiscard]] int free_columns() const;
  [[nodiscard]] bool contains(std::span<const double> point, double tolerance = kIntegrality) const;
  /// The changes that turn the wider domain into this one.
  [[nodiscard]] Changes changes_from(const Domain& wider) const;

 private:
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<Clause> clauses_;
  std::int64_t revision_ = 0;
  bool empty_ = false;
};

}  // namespace domp::bnc
