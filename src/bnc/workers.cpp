#include "bnc/workers.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <mutex>
#include <optional>

namespace domp::bnc {
namespace {

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

struct Workers::Arena {
  explicit Arena(int threads) : arena(threads) {
    // TBB starts no more threads than there are cores unless it is told to.
    if (threads > tbb::info::default_concurrency()) {
      oversubscription.emplace(tbb::global_control::max_allowed_parallelism, threads);
    }
  }

  std::optional<tbb::global_control> oversubscription;
  tbb::task_arena arena;
  /// Repeats the order that TBB gives to forks and joins, since ThreadSanitizer cannot see into libtbb.
  std::atomic<unsigned> order = 0;
};

Workers::Workers(int threads)
    : count_(threads > 0 ? threads : tbb::info::default_concurrency()), busy_seconds_(count_, 0.0) {
  if (count_ > 1) arena_ = std::make_unique<Arena>(count_);
}

Workers::~Workers() = default;

std::size_t Workers::stack_bytes() {
  return tbb::global_control::active_value(tbb::global_control::thread_stack_size);
}

void Workers::run(const std::function<void(int)>& job) {
  std::mutex mutex;
  std::exception_ptr failure;
  const auto work = [&](int worker) {
    const auto start = std::chrono::steady_clock::now();
    try {
      job(worker);
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (!failure) failure = std::current_exception();
    }
    busy_seconds_[worker] += seconds_since(start);
  };

  const auto start = std::chrono::steady_clock::now();
  if (arena_) {
    arena_->arena.execute([&] {
      tbb::task_group group;
      arena_->order.fetch_add(1, std::memory_order_release);
      for (int worker = 1; worker < count_; ++worker) {
        group.run([&work, &order = arena_->order, worker] {
          order.load(std::memory_order_acquire);
          work(worker);
          order.fetch_add(1, std::memory_order_release);
        });
      }
      work(0);
      group.wait();
      arena_->order.load(std::memory_order_acquire);
    });
  } else {
    work(0);
  }
  parallel_seconds_ += seconds_since(start);
  if (failure) std::rethrow_exception(failure);
}

void Workers::for_each(int items, const std::function<void(int, int)>& job) {
  std::atomic<int> next = 0;
  run([&](int worker) {
    for (int item = next++; item < items; item = next++) job(item, worker);
  });
}

std::vector<double> Workers::idle_seconds(double elapsed) const {
  std::vector<double> idle(count_);
  for (int worker = 0; worker < count_; ++worker) {
    idle[worker] = std::max(0.0, (worker == 0 ? parallel_seconds_ : elapsed) - busy_seconds_[worker]);
  }
  return idle;
}

}  // namespace domp::bnc
