#include "solver/deadline.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

#include "solver/memory.hpp"
#include "solver/supervisor.hpp"

namespace domp::solver {
namespace {

constexpr std::chrono::milliseconds kPatienceTick(20);

/// Stands between the solve and the caller's callbacks, and may outlive the caller.
struct Relay {
  std::mutex mutex;
  Callbacks target;
  Progress last;
  std::vector<int> open_sites;
  std::string method;
  std::vector<Warning> warnings;
  std::atomic<bool> has_saved = false;  ///< for the last time
};

Callbacks through(const std::shared_ptr<Relay>& relay) {
  Callbacks callbacks;
  callbacks.cancel = relay->target.cancel;
  callbacks.on_progress = [relay](const Progress& progress) {
    const std::lock_guard lock(relay->mutex);
    relay->last = progress;
    relay->open_sites.assign(progress.open_sites.begin(), progress.open_sites.end());
    relay->method = progress.method;
    // The views end with this call.
    relay->last.method = relay->method;
    relay->last.open_sites = relay->open_sites;
    relay->last.phase = relay->last.found_by = {};
    if (relay->target.on_progress) relay->target.on_progress(progress);
  };
  callbacks.on_warning = [relay](const Warning& warning) {
    const std::lock_guard lock(relay->mutex);
    relay->warnings.push_back(warning);
    if (relay->target.on_warning) relay->target.on_warning(warning);
  };
  // It needs no lock: no solve is given up before its last checkpoint.
  if (relay->target.on_checkpoint) {
    callbacks.on_checkpoint = [relay](const CheckpointReport& report) {
      relay->target.on_checkpoint(report);
      relay->has_saved = report.is_last;
    };
  }
  if (!relay->target.on_node) return callbacks;
  callbacks.on_node = [relay](const NodeReport& node) {
    const std::lock_guard lock(relay->mutex);
    if (relay->target.on_node) relay->target.on_node(node);
  };
  return callbacks;
}

Result give_up(Relay& relay, const Instance& instance, const Options& options, Status status,
               double seconds) {
  const std::lock_guard lock(relay.mutex);
  relay.target = {};
  Result result;
  result.status = status;
  result.method = method_before_start(options);
  result.options = options;
  result.warnings = relay.warnings;
  record_progress(instance, relay.last, seconds, result);
  result.statistics.peak_memory_mb = peak_memory() / kMegabyte;
  return result;
}

}  // namespace

void record_progress(const Instance& instance, const Progress& progress, double seconds, Result& result) {
  if (!progress.open_sites.empty()) result.solution = evaluate(instance, progress.open_sites);
  if (!progress.method.empty()) result.method = progress.method;
  result.bound = progress.bound;
  result.gap = progress.gap;
  result.statistics.seconds = seconds;
  result.statistics.nodes = progress.nodes;
  result.statistics.cuts = progress.cuts;
}

DeadlineResult solve_by_deadline(const Instance& instance, const Options& options, const Callbacks& callbacks,
                                 double grace, const SolveFunction& solver) {
  const auto start = std::chrono::steady_clock::now();
  const auto relay = std::make_shared<Relay>();
  relay->target = callbacks;
  std::packaged_task<Result()> task(
      [instance, options, solver, relayed = through(relay)] { return solver(instance, options, relayed); });
  std::future<Result> result = task.get_future();
  std::thread thread(std::move(task));

  double due = options.time_limit.value_or(kMissing);
  double saving_until = 0;
  Status status = Status::kTimeLimit;
  while (result.wait_for(kPatienceTick) != std::future_status::ready) {
    const double now = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (now < due && callbacks.cancel != nullptr && *callbacks.cancel) {
      due = now;
      status = Status::kInterrupted;
    }
    // The grace is for writing the result, and a large tree takes longer than that to save.
    if (now >= due && callbacks.on_checkpoint && !relay->has_saved) saving_until = now;
    if (now < std::max(due, saving_until) + grace) continue;
    thread.detach();
    return {give_up(*relay, instance, options, status, now), true};
  }
  thread.join();
  return {result.get(), false};
}

}  // namespace domp::solver
