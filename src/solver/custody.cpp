#include "solver/custody.hpp"

#include <utility>

#include "domp/error.hpp"
#include "solver/checkpoint/restore.hpp"

namespace domp::solver {

bool Custody::is_needed(const Options& options, const Callbacks& callbacks, const Post* post) {
  if (!options.resume && !callbacks.on_checkpoint && post == nullptr) return false;
  check_can_be_saved(options);
  if (!(options.checkpoint_interval >= 0)) throw InputError("--checkpoint-interval must be at least 0");
  return true;
}

Custody::Custody(const Problem& problem, const Options& options, const Callbacks& callbacks, Post* post,
                 bnc::Scoreboard& scoreboard, bnc::Monitor& monitor)
    : print_(fingerprint_of(problem.given())) {
  bnc::Frontier resumed;
  if (options.resume) resumed = restore(*options.resume, print_, problem, scoreboard);
  if (post != nullptr) leader_.emplace(*post, print_, problem, scoreboard, monitor);
  monitor.keeper = &keeper_.emplace(scoreboard, monitor, std::move(resumed), bnc::Keeper::Role::kLeader,
                                    callbacks.on_checkpoint != nullptr, leader_ ? &*leader_ : nullptr);
  if (callbacks.on_checkpoint) saver_.emplace(options, callbacks, print_, problem, scoreboard, monitor);
}

void Custody::finish() {
  if (saver_) saver_->finish();
  if (leader_) leader_->finish();
}

}  // namespace domp::solver
