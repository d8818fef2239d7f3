// A thread that does one small job every few milliseconds.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace domp::solver {

/// Declare it last in its owner, so that it ends before what the job uses.
class Ticker {
 public:
  Ticker() = default;
  Ticker(const Ticker&) = delete;
  Ticker& operator=(const Ticker&) = delete;
  ~Ticker() { stop(); }

  /// The job must not throw.
  void start(std::chrono::milliseconds pause, std::function<void()> job) {
    thread_ = std::thread([this, pause, job = std::move(job)] {
      while (sleep(pause)) job();
    });
  }

  /// Waits for a job that is under way.
  void stop() {
    {
      const std::lock_guard lock(mutex_);
      is_stopped_ = true;
    }
    wake_.notify_one();
    if (thread_.joinable()) thread_.join();
  }

 private:
  bool sleep(std::chrono::milliseconds pause) {
    std::unique_lock lock(mutex_);
    return !wake_.wait_for(lock, pause, [this] { return is_stopped_; });
  }

  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_stopped_ = false;
  std::thread thread_;
};

}  // namespace domp::solver
