// The clients' costs in order, and the objective after a few of them change.
#pragma once

#include <span>
#include <vector>

namespace domp::heuristics {

/// The value is a function of the costs alone, with no drift, so a search that lowers it cannot cycle.
class SortedCosts {
 public:
  explicit SortedCosts(std::span<const double> weights);

  /// One finite cost per weight, in any order.
  void assign(std::span<const double> costs);
  [[nodiscard]] std::span<const double> costs() const { return {costs_.data(), weights_.size()}; }
  [[nodiscard]] double value() const { return value_; }

  /// Notes that one client goes from a cost that is present to another finite one.
  void change(double from, double to) {
    if (from == to) return;
    removed_.push_back(from);
    added_.push_back(to);
  }
  /// The value after the changes noted since the last call. Only they are sorted; the rest is one merge.
  double try_changes();
  /// Makes the last trial the present.
  void commit();

 private:
  [[nodiscard]] double weigh(const std::vector<double>& costs) const;

  std::span<const double> weights_;
  std::vector<double> costs_;  ///< like trial_, it ends with an infinite sentinel
  std::vector<double> trial_;
  std::vector<double> removed_;
  std::vector<double> added_;
  double value_ = 0;
  double trial_value_ = 0;
};

}  // namespace domp::heuristics
