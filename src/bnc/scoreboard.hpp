// The best solution and the best bound of a search, shared by its threads.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bnc/cutoff.hpp"
#include "lp/model.hpp"

namespace domp::bnc {

/// With real data, a solution is optimal if none is better by this share: a fifth of the promised 1e-6.
inline constexpr double kRelativeTolerance = 2e-7;

struct Incumbent {
  double objective = lp::kInfinity;
  std::vector<int> chosen;  ///< the decisions that are 1, ascending
  std::string found_by;
};

/// (objective - bound) / max(|objective|, |bound|); nothing while either is infinite.
[[nodiscard]] std::optional<double> relative_gap(double objective, double bound);

/// Thread-safe.
class Scoreboard {
 public:
  /// Every objective is a multiple of `step`; 0 stands for real data.
  explicit Scoreboard(double step) : step_(step) {}

  /// `objective` must be the exact value of a feasible solution. Returns whether it is the new incumbent.
  bool offer(double objective, std::span<const int> chosen, std::string_view found_by);
  /// Declares that no solution is below min(bound, the incumbent).
  void raise_bound(double bound);
  /// Makes solutions above the value worthless, as an incumbent would.
  void lower_cutoff(double value);

  /// Only solutions of at most this value are still wanted: whatever has bound > cutoff() can go.
  [[nodiscard]] Cutoff cutoff() const { return cutoff_.load(); }
  [[nodiscard]] double step() const { return step_; }
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] Incumbent incumbent() const;
  /// Rounded up to the step, and equal to the objective once the search is closed.
  [[nodiscard]] double bound() const;
  /// Whether the bound has passed the cutoff, so that nothing is left to find.
  [[nodiscard]] bool closed() const { return bound_ > cutoff_ || bound_ == lp::kInfinity; }

  /// Called after each improvement, outside the lock, with whether it was the incumbent's. Set it first.
  std::function<void(bool)> on_improvement;

 private:
  double step_;
  mutable std::mutex mutex_;
  Incumbent incumbent_;
  std::atomic<double> objective_ = lp::kInfinity;
  std::atomic<double> cutoff_ = static_cast<double>(Cutoff());
  std::atomic<double> bound_ = -lp::kInfinity;
};

}  // namespace domp::bnc
