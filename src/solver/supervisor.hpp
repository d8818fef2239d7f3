// Watches a solve from a thread of its own: enforces its limits, and passes its events to the callbacks.
#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>
#include <string>
#include <thread>

#include "bnc/monitor.hpp"
#include "bnc/scoreboard.hpp"
#include "domp/options.hpp"
#include "domp/solve.hpp"

namespace domp::solver {

class Supervisor {
 public:
  Supervisor(const Options& options, const Callbacks& callbacks, bnc::Monitor& monitor);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor() { join(); }

  /// The scoreboard must outlive the supervisor.
  void follow(bnc::Scoreboard& scoreboard);
  void warn(const Warning& warning);
  /// Ends the watch, and rethrows what a callback has thrown. Returns the primal-dual integral.
  double finish();

 private:
  void watch();
  void join();
  void check_limits();
  void on_improvement(bool of_incumbent);
  // These need the lock.
  void integrate_gap();
  void report(Progress::Reason reason);
  template <typename Event>
  void call(const std::function<void(const Event&)>& callback, const Event& event);

  const Options options_;
  const Callbacks& callbacks_;
  bnc::Monitor& monitor_;
  const bnc::Scoreboard* scoreboard_ = nullptr;

  std::mutex mutex_;  ///< held during every callback
  std::string phase_ = "setup";
  double last_report_ = 0;
  double gap_ = 1;
  double gap_since_ = 0;
  double integral_ = 0;
  std::exception_ptr failure_;

  std::mutex sleep_mutex_;
  std::condition_variable wake_;
  bool finished_ = false;
  std::thread thread_;
};

}  // namespace domp::solver
