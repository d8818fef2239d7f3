// Watches a solve from a thread of its own: enforces its limits, and passes its events to the callbacks.
#pragma once

#include <exception>
#include <mutex>
#include <string>

#include "bnc/monitor.hpp"
#include "bnc/scoreboard.hpp"
#include "domp/options.hpp"
#include "domp/solve.hpp"
#include "solver/ticker.hpp"

namespace domp::solver {

/// What is reported as the method until one has been chosen.
[[nodiscard]] std::string method_before_start(const Options& options);

class Supervisor {
 public:
  Supervisor(const Options& options, const Callbacks& callbacks, bnc::Monitor& monitor);

  /// The scoreboard must outlive the supervisor.
  void follow(bnc::Scoreboard& scoreboard);
  void name_method(std::string_view method);
  void warn(const Warning& warning);
  /// Ends the watch, and rethrows what a callback has thrown. Returns the primal-dual integral.
  double finish();

 private:
  void watch();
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
  std::string method_;
  double last_report_ = 0;
  double gap_ = 1;
  double gap_since_ = 0;
  double integral_ = 0;
  std::exception_ptr failure_;
  Ticker ticker_;
};

}  // namespace domp::solver
