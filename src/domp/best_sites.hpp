// The last step of every Lagrangian bound: of the free sites, open those with the largest rewards.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "lp/model.hpp"

namespace domp {

/// Sites are numbered by their place among the rewards. One object may choose again and again.
class BestSites {
 public:
  /// There must be at least `wanted` rewards.
  void choose(std::span<const double> rewards, int wanted);

  [[nodiscard]] std::span<const int> chosen() const { return std::span(order_).first(wanted_); }
  /// No `wanted` sites have more in all.
  [[nodiscard]] double total() const { return total_; }
  /// A multiplier of the row "open p sites" that is best for these rewards: the least of those chosen, or the
  /// largest if none is, or 0 if there are none.
  [[nodiscard]] double rent() const { return wanted_ > 0 ? worst_in_ : order_.empty() ? 0 : best_out_; }
  /// The largest reward that is not chosen; minus infinity if all are.
  [[nodiscard]] double best_out() const { return best_out_; }

  /// What the total loses if a site with this reward must open: it displaces the worst chosen one.
  [[nodiscard]] double loss_by_opening(double reward) const { return std::max(0.0, worst_in_ - reward); }
  /// What it loses if the site must close, which lets in the best of the others.
  [[nodiscard]] double loss_by_closing(double reward) const { return std::max(0.0, reward - best_out_); }

 private:
  std::vector<int> order_;
  int wanted_ = 0;
  double total_ = 0;
  double worst_in_ = lp::kInfinity;
  double best_out_ = -lp::kInfinity;
};

}  // namespace domp
