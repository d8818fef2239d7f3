// What all the steps of one solve share: the stop flag, the threads, the counters and the events.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "bnc/workers.hpp"

namespace domp::bnc {

class Keeper;

enum class StopReason { kNone, kTime, kNodes, kMemory, kGap, kCancelled };

struct Tally {
  double seconds = 0;
  std::int64_t calls = 0;
  std::int64_t successes = 0;
};

struct Counters {
  std::atomic<std::int64_t> nodes = 0;
  std::atomic<std::int64_t> open_nodes = 0;
  std::atomic<std::int64_t> cuts = 0;
  std::atomic<std::int64_t> priced_columns = 0;
  std::atomic<std::int64_t> restarts = 0;
  std::atomic<std::int64_t> lp_iterations = 0;
  std::atomic<std::int64_t> price_steps = 0;
  std::atomic<std::int64_t> node_ids = 0;
};

struct NodeEvent {
  std::int64_t id = 0;
  std::int64_t parent = -1;
  int depth = 0;
  int worker = 0;
  double bound = 0;
  std::string_view outcome;
  std::string_view branch;
};

/// Thread-safe. It keeps no clock limit itself: its owner calls stop(), and all long loops poll stopped().
class Monitor {
 public:
  explicit Monitor(int threads) : workers_(threads) {}

  /// The first reason stands.
  void stop(StopReason reason);
  [[nodiscard]] bool stopped() const { return stopped_.load(std::memory_order_relaxed); }
  [[nodiscard]] const std::atomic<bool>* stop_flag() const { return &stopped_; }
  [[nodiscard]] StopReason stop_reason() const { return reason_; }
  [[nodiscard]] double seconds() const;

  [[nodiscard]] Workers& workers() { return workers_; }
  [[nodiscard]] Counters& counters() { return counters_; }
  [[nodiscard]] std::map<std::string, Tally, std::less<>> tallies() const;

  void enter_phase(std::string_view phase) const {
    if (on_phase) on_phase(phase);
  }

  /// Set these before the work starts.
  std::function<void(std::string_view)> on_phase;
  std::function<void(const NodeEvent&)> on_node;
  std::optional<std::int64_t> node_limit;
  Keeper* keeper = nullptr;
  /// While it is true, the search goes depth first.
  std::atomic<bool> memory_is_short = false;
  /// What is left until then.
  std::atomic<double> spare_bytes = 0;

 private:
  friend class Timer;

  Workers workers_;
  Counters counters_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<bool> stopped_ = false;
  std::atomic<StopReason> reason_ = StopReason::kNone;
  mutable std::mutex mutex_;
  std::map<std::string, Tally, std::less<>> tallies_;
};

/// Books one call of a component, and the time of its scope less that of the timers inside it.
class Timer {
 public:
  Timer(Monitor& monitor, std::string_view component);
  Timer(const Timer&) = delete;
  Timer& operator=(const Timer&) = delete;
  ~Timer();

  /// Returns its argument.
  bool succeed_if(bool success) {
    success_ = success_ || success;
    return success;
  }

 private:
  Monitor& monitor_;
  std::string_view component_;
  Timer* outer_;
  double start_;
  double inner_seconds_ = 0;
  bool success_ = false;
};

}  // namespace domp::bnc
