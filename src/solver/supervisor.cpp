#include "solver/supervisor.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <new>

#include "solver/memory.hpp"

namespace domp::solver {
namespace {

constexpr std::chrono::milliseconds kWatchInterval(10);
constexpr double kHeartbeatSeconds = 0.5;
/// Better bounds can come with every node, so they are reported at most this often, or at 1% of the run time.
constexpr double kBoundReportSeconds = 0.002;
/// The search goes depth first from this share of the memory budget.
constexpr double kShortMemoryShare = 0.8;

std::optional<double> if_finite(double value) {
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string method_before_start(const Options& options) {
  return options.method == "auto" ? "none" : options.method;
}

Supervisor::Supervisor(const Options& options, const Callbacks& callbacks, bnc::Monitor& monitor)
    : options_(options), callbacks_(callbacks), monitor_(monitor), method_(method_before_start(options)) {
  monitor.node_limit = options.node_limit;
  monitor.on_phase = [this](std::string_view phase) {
    const std::lock_guard lock(mutex_);
    if (phase == phase_) return;
    phase_ = phase;
    report(Progress::Reason::kPhase);
  };
  if (callbacks.on_node) {
    monitor.on_node = [this](const bnc::NodeEvent& node) {
      const std::lock_guard lock(mutex_);
      call(callbacks_.on_node, NodeReport{monitor_.seconds(), node.id, node.parent, node.depth, node.worker,
                                          node.bound, node.outcome, node.branch});
    };
  }
  check_limits();
  ticker_.start(kWatchInterval, [this] { watch(); });
}

void Supervisor::follow(bnc::Scoreboard& scoreboard) {
  const std::lock_guard lock(mutex_);
  scoreboard_ = &scoreboard;
  scoreboard.on_improvement = [this](bool of_incumbent) { on_improvement(of_incumbent); };
}

void Supervisor::name_method(std::string_view method) {
  const std::lock_guard lock(mutex_);
  method_ = method;
}

void Supervisor::warn(const Warning& warning) {
  const std::lock_guard lock(mutex_);
  if (callbacks_.on_warning) call(callbacks_.on_warning, warning);
}

double Supervisor::finish() {
  ticker_.stop();
  const std::lock_guard lock(mutex_);
  integrate_gap();
  report(Progress::Reason::kBound);
  if (failure_) std::rethrow_exception(failure_);
  return integral_;
}

void Supervisor::watch() {
  try {
    check_limits();
    // A slow callback on another thread must not hold up the limits.
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (lock && monitor_.seconds() >= last_report_ + kHeartbeatSeconds) report(Progress::Reason::kHeartbeat);
  } catch (const std::bad_alloc&) {
    monitor_.stop(bnc::StopReason::kMemory);
  }
}

void Supervisor::check_limits() {
  if (callbacks_.cancel != nullptr && *callbacks_.cancel) monitor_.stop(bnc::StopReason::kCancelled);
  if (options_.time_limit && monitor_.seconds() >= *options_.time_limit)
    monitor_.stop(bnc::StopReason::kTime);
  const double budget = memory_budget(options_.memory_limit);
  const double used = resident_memory() / budget;
  monitor_.spare_bytes = (kShortMemoryShare - used) * budget;
  if (used > kShortMemoryShare) monitor_.memory_is_short = true;
  if (used > 1) monitor_.stop(bnc::StopReason::kMemory);
}

void Supervisor::on_improvement(bool of_incumbent) {
  const std::lock_guard lock(mutex_);
  integrate_gap();
  const std::optional<double> gap = bnc::relative_gap(scoreboard_->objective(), scoreboard_->bound());
  if (options_.gap > 0 && gap && *gap <= options_.gap && !options_.relax)
    monitor_.stop(bnc::StopReason::kGap);
  if (of_incumbent) {
    report(Progress::Reason::kIncumbent);
  } else if (monitor_.seconds() >= 1.01 * last_report_ + kBoundReportSeconds) {
    report(Progress::Reason::kBound);
  }
}

void Supervisor::integrate_gap() {
  const double now = monitor_.seconds();
  integral_ += gap_ * (now - gap_since_);
  gap_since_ = now;
  if (scoreboard_ == nullptr) return;
  gap_ = std::min(1.0, bnc::relative_gap(scoreboard_->objective(), scoreboard_->bound()).value_or(1));
}

void Supervisor::report(Progress::Reason reason) {
  last_report_ = monitor_.seconds();
  if (!callbacks_.on_progress) return;
  const bnc::Incumbent best = scoreboard_ != nullptr ? scoreboard_->incumbent() : bnc::Incumbent();
  const double bound =
      scoreboard_ != nullptr ? std::min(scoreboard_->bound(), best.objective) : -lp::kInfinity;
  const bnc::Counters& counters = monitor_.counters();
  call(callbacks_.on_progress,
       Progress{reason, last_report_, phase_, counters.nodes, counters.open_nodes, counters.cuts,
                if_finite(best.objective), if_finite(bound), bnc::relative_gap(best.objective, bound),
                best.found_by, best.chosen, method_});
}

template <typename Event>
void Supervisor::call(const std::function<void(const Event&)>& callback, const Event& event) {
  if (failure_) return;
  try {
    callback(event);
  } catch (...) {
    failure_ = std::current_exception();
  }
  if (failure_ || (callbacks_.cancel != nullptr && *callbacks_.cancel))
    monitor_.stop(bnc::StopReason::kCancelled);
}

}  // namespace domp::solver
