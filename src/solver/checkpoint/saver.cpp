#include "solver/checkpoint/saver.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "solver/checkpoint/restore.hpp"

namespace domp::solver {
namespace {

constexpr std::chrono::milliseconds kSaverTick(5);
/// A stopped solve usually returns in milliseconds. After this long it is in a step that cannot be
/// interrupted, and is saved as it stands.
constexpr double kPatienceSeconds = 0.2;
/// Saving takes a tenth of one thread's time at most.
constexpr double kPauseToSaving = 9;

}  // namespace

Saver::Saver(const Options& options, const Callbacks& callbacks, const Fingerprint& print,
             const Problem& problem, const bnc::Scoreboard& scoreboard, bnc::Monitor& monitor)
    : options_(options),
      callbacks_(callbacks),
      print_(print),
      problem_(problem),
      scoreboard_(scoreboard),
      monitor_(monitor),
      next_save_(options.checkpoint_interval) {
  ticker_.start(kSaverTick, [this] { tick(); });
}

void Saver::finish() {
  ticker_.stop();
  if (!has_saved_last_) save(true);
  if (failure_) std::rethrow_exception(failure_);
}

void Saver::tick() {
  const double now = monitor_.seconds();
  if (monitor_.stopped()) {
    last_call_ = std::min(last_call_, now + kPatienceSeconds);
    if (now >= last_call_ && !has_saved_last_) save(true);
  } else if (now >= next_save_) {
    save(false);
    const double end = monitor_.seconds();
    next_save_ = end + std::max(options_.checkpoint_interval, kPauseToSaving * (end - now));
  }
}

void Saver::save(bool is_last) {
  has_saved_last_ = is_last;
  if (failure_) return;
  try {
    const std::string saved = text();
    callbacks_.on_checkpoint({saved, is_last});
  } catch (...) {
    failure_ = std::current_exception();
    monitor_.stop(bnc::StopReason::kCancelled);
  }
}

std::string Saver::text() const {
  try {
    std::optional<bnc::Frontier> frontier = monitor_.keeper->snapshot();
    if (!frontier) return {};
    Checkpoint checkpoint = capture(std::move(*frontier), print_, problem_, scoreboard_);
    checkpoint.seconds = monitor_.seconds() + (options_.resume ? options_.resume->seconds : 0);
    checkpoint.nodes = monitor_.counters().nodes + (options_.resume ? options_.resume->nodes : 0);
    return checkpoint_text(checkpoint);
  } catch (const std::bad_alloc&) {
    return {};
  }
}

}  // namespace domp::solver
