// The clients' costs in order, and the objective after a few of them change.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "domp/problem.hpp"

namespace domp::heuristics {

/// The value is a function of the costs alone, with no drift, so a search that lowers it cannot cycle. Under
/// equal weights and many clients it keeps only their sum, whose drift is far below a double's last digit.
class SortedCosts {
 public:
  explicit SortedCosts(const Problem& problem);

  /// One finite cost per client.
  void assign(std::span<const double> costs);
  /// Ascending: the cost in the middle of each of as many equal shares of the people as there are clients.
  /// Where only the sum is kept, they are those of the last assign(), which serve as well.
  [[nodiscard]] std::span<const double> quantiles();
  [[nodiscard]] double value() const { return value_; }

  /// Notes that a client of that demand goes from a cost that is present to another finite one.
  void change(double from, double to, double demand) {
    if (from == to) return;
    if (equal_weight_) {
      trial_sum_.add_product(demand, to);
      trial_sum_.add_product(demand, -from);
    } else if (has_demands_) {
      payments_.change({from, demand}, {to, demand});
    } else {
      costs_.change(from, to);
    }
  }
  /// The value after the changes noted since the last call. Only they are sorted; the rest is one merge.
  double try_changes();
  /// In visits of a client.
  [[nodiscard]] int work_of_a_trial() const {
    return equal_weight_ ? 0 : problem_.clients() / (has_demands_ ? 2 : 4);
  }
  /// Makes the last trial the present.
  void commit();

 private:
  template <typename Paid>
  struct List {
    std::vector<Paid> present;  ///< like `trial`, it ends with an infinite sentinel
    std::vector<Paid> trial;
    std::vector<Paid> removed;
    std::vector<Paid> added;

    void assign(std::span<const double> costs, std::span<const double> demands);
    void change(Paid from, Paid to) {
      removed.push_back(from);
      added.push_back(to);
    }
    const std::vector<Paid>& merge();
  };

  [[nodiscard]] double weigh(const std::vector<double>& costs) const;
  [[nodiscard]] double weigh(const std::vector<Payment>& payments) const;

  const Problem& problem_;
  bool has_demands_;
  std::optional<double> equal_weight_;  ///< if only the sum is kept
  lp::Sum sum_;                         ///< of the people's costs above the least
  lp::Sum trial_sum_;
  lp::Sum tried_sum_;
  List<double> costs_;      ///< without demands
  List<Payment> payments_;  ///< with them
  std::vector<double> quantiles_;
  double value_ = 0;
  double trial_value_ = 0;
};

}  // namespace domp::heuristics
