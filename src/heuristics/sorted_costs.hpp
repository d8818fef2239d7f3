// The clients' costs in order, and the objective after a few of them change.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "domp/problem.hpp"
#include "heuristics/linearisation.hpp"

namespace domp::heuristics {

/// The value is a function of the costs alone, with no drift, so a search that lowers it cannot cycle.
///
/// With many clients a merge is too slow, and it is *additive* instead: from the exact value of the last
/// assign(), it adds up the changes of the linearisation. Under equal weights that is exact too, with a drift
/// far below a double's last digit.
class SortedCosts {
 public:
  explicit SortedCosts(const Problem& problem);

  /// Whether the value is only an estimate, which assign() puts right.
  [[nodiscard]] bool drifts() const { return is_additive_ && !equal_weight_; }
  /// Fits the linearisation to quantiles().
  void fit() { linearisation_.fit(quantiles()); }
  [[nodiscard]] const Linearisation& linearisation() const { return linearisation_; }

  /// One finite cost per client.
  void assign(std::span<const double> costs);
  /// Ascending: the cost in the middle of each of as many equal shares of the people as there are clients.
  /// If it is additive, they are those of the last assign().
  [[nodiscard]] std::span<const double> quantiles();
  [[nodiscard]] double value() const { return value_; }

  /// Notes that a client of that demand goes from a cost that is present to another finite one.
  void change(double from, double to, double demand) {
    if (from == to) return;
    if (is_additive_) {
      trial_sum_.add_product(demand, equal_weight_ ? to : linearisation_(to));
      trial_sum_.add_product(-demand, equal_weight_ ? from : linearisation_(from));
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
    return is_additive_ ? 0 : problem_.clients() / (has_demands_ ? 2 : 4);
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
  bool is_additive_ = false;
  std::optional<double> equal_weight_;  ///< set only if it is additive
  Linearisation linearisation_;
  double assigned_value_ = 0;
  lp::Sum sum_;  ///< of the changes since then
  lp::Sum trial_sum_;
  lp::Sum tried_sum_;
  List<double> costs_;      ///< without demands
  List<Payment> payments_;  ///< with them
  std::vector<double> quantiles_;
  double value_ = 0;
  double trial_value_ = 0;
};

}  // namespace domp::heuristics
