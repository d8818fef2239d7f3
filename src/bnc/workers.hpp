// The threads of one solve: a TBB arena of its own, so that two solves do not disturb each other.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace domp::bnc {

/// Called from the solve's own thread only, and never from inside one of its jobs.
class Workers {
 public:
  /// 0 stands for all cores.
  explicit Workers(int threads);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  /// The stack of each worker but the first.
  [[nodiscard]] static std::size_t stack_bytes();

  [[nodiscard]] int count() const { return count_; }
  /// Runs job(worker) once for each worker, and rethrows the first exception. The jobs may run one after
  /// another, so none may wait for another to begin.
  void run(const std::function<void(int)>& job);
  /// Runs job(item, worker) for each item below `items`, handing them out in order.
  void for_each(int items, const std::function<void(int, int)>& job);

  /// Books time that a worker spent waiting inside its job.
  void add_waiting(int worker, double seconds) { busy_seconds_[worker] -= seconds; }
  /// Per worker, the part of `elapsed` without work. The time between jobs counts as the first worker's work.
  [[nodiscard]] std::vector<double> idle_seconds(double elapsed) const;

 private:
  struct Arena;

  int count_;
  std::unique_ptr<Arena> arena_;
  std::vector<double> busy_seconds_;
  double parallel_seconds_ = 0;
};

}  // namespace domp::bnc
