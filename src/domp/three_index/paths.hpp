// Cheapest paths: one column per position, with rising ranks. The point of every solution is such a path.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bnc/plugins.hpp"
#include "domp/three_index/layout.hpp"

namespace domp::three_index {

/// A dynamic program over a layout that is not empty. Each call takes time in proportion to the columns.
class Paths {
 public:
  /// `costs` has a value per column, and infinity for one that may not be used. Returns the least sum.
  double solve(const Layout& layout, std::span<const double> costs);
  /// The columns of a cheapest path, by position, after a solve() with a finite result.
  [[nodiscard]] std::vector<int> cheapest(const Layout& layout) const;
  /// After solve(): replaces each pair column's cost with that of the cheapest path through it.
  void through_each(const Layout& layout, std::span<double> costs) const;

 private:
  [[nodiscard]] double best_before(const Layout& layout, int position, int column) const;

  /// By column: the cheapest path up to its position that ends at this column or an earlier one.
  std::vector<double> best_;
};

/// Adds up a proof's reduced costs along paths, and drops the columns whose best path is above the cutoff.
[[nodiscard]] std::shared_ptr<const bnc::Fixer> make_path_fixer(std::shared_ptr<const Layout> layout);

}  // namespace domp::three_index
