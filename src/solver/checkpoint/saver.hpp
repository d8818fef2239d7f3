// Saves a solve from a thread of its own, so that no worker waits for it and none can hold it up.
#pragma once

#include <exception>

#include "bnc/keeper.hpp"
#include "domp/problem.hpp"
#include "domp/solve.hpp"
#include "solver/checkpoint/fingerprint.hpp"
#include "solver/ticker.hpp"

namespace domp::solver {

/// It refers to its arguments. A failure stops the solve.
class Saver {
 public:
  Saver(const Options& options, const Callbacks& callbacks, const Fingerprint& print, const Problem& problem,
        const bnc::Scoreboard& scoreboard, bnc::Monitor& monitor);

  /// Saves for the last time, and rethrows a failure.
  void finish();

 private:
  void tick();
  void save(bool is_last);
  /// Empty if there is not the memory for it.
  [[nodiscard]] std::string text() const;

  const Options& options_;
  const Callbacks& callbacks_;
  const Fingerprint& print_;
  const Problem& problem_;
  const bnc::Scoreboard& scoreboard_;
  bnc::Monitor& monitor_;
  double next_save_;
  double last_call_ = lp::kInfinity;  ///< the time by which a solve that is stopped should have returned
  bool has_saved_last_ = false;
  std::exception_ptr failure_;
  Ticker ticker_;
};

}  // namespace domp::solver
