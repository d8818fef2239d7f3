#include "bnc/monitor.hpp"

namespace domp::bnc {
namespace {

/// The timer that is running on this thread. Timers nest strictly, even between solves.
thread_local Timer* running_timer = nullptr;

}  // namespace

void Monitor::stop(StopReason reason) {
  StopReason none = StopReason::kNone;
  reason_.compare_exchange_strong(none, reason);
  stopped_ = true;
}

double Monitor::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

std::map<std::string, Tally, std::less<>> Monitor::tallies() const {
  const std::lock_guard lock(mutex_);
  return tallies_;
}

Timer::Timer(Monitor& monitor, std::string_view component)
    : monitor_(monitor), component_(component), outer_(running_timer), start_(monitor.seconds()) {
  running_timer = this;
}

Timer::~Timer() {
  const double seconds = monitor_.seconds() - start_;
  running_timer = outer_;
  // A search with a monitor of its own counts as part of the component that has started it.
  if (outer_ != nullptr && &outer_->monitor_ == &monitor_) outer_->inner_seconds_ += seconds;
  const std::lock_guard lock(monitor_.mutex_);
  auto entry = monitor_.tallies_.find(component_);
  if (entry == monitor_.tallies_.end()) entry = monitor_.tallies_.emplace(component_, Tally()).first;
  entry->second.seconds += seconds - inner_seconds_;
  ++entry->second.calls;
  entry->second.successes += success_ ? 1 : 0;
}

}  // namespace domp::bnc
