#include "bnc/scoreboard.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace domp::bnc {

std::optional<double> relative_gap(double objective, double bound) {
  if (!std::isfinite(objective) || !std::isfinite(bound)) return std::nullopt;
  if (bound >= objective) return 0;
  return (objective - bound) / std::max(std::abs(objective), std::abs(bound));
}

bool Scoreboard::offer(double objective, std::span<const int> chosen, std::string_view found_by) {
  if (!(objective < objective_)) return false;
  {
    const std::lock_guard lock(mutex_);
    if (objective >= objective_) return false;
    incumbent_ = {objective, {chosen.begin(), chosen.end()}, std::string(found_by)};
    std::sort(incumbent_.chosen.begin(), incumbent_.chosen.end());
    objective_ = objective;
    const double margin = step_ > 0 ? step_ : kRelativeTolerance * std::abs(objective);
    cutoff_ = std::min({cutoff_.load(), objective - margin, std::nextafter(objective, -lp::kInfinity)});
  }
  if (on_improvement) on_improvement(true);
  return true;
}

void Scoreboard::raise_bound(double bound) {
  assert(!std::isnan(bound));
  // A quotient that is rounded to the nearest double never passes an integer, so this cannot overshoot.
  if (step_ > 0) bound = std::ceil(bound / step_) * step_ + 0.0;
  if (!(bound > bound_)) return;
  {
    const std::lock_guard lock(mutex_);
    bound_ = std::max(bound_.load(), bound);
  }
  if (on_improvement) on_improvement(false);
}

void Scoreboard::lower_cutoff(double value) {
  const std::lock_guard lock(mutex_);
  cutoff_ = std::min(cutoff_.load(), value);
}

Incumbent Scoreboard::incumbent() const {
  const std::lock_guard lock(mutex_);
  return incumbent_;
}

double Scoreboard::bound() const {
  const std::lock_guard lock(mutex_);
  return closed() ? objective_ : bound_;
}

}  // namespace domp::bnc
