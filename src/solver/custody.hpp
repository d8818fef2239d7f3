// What a solve has in addition if it is resumed, saved or shared.
#pragma once

#include <optional>

#include "bnc/keeper.hpp"
#include "solver/checkpoint/saver.hpp"
#include "solver/cluster/leader.hpp"

namespace domp::solver {

/// It refers to its arguments, and the monitor has its keeper for as long as it lives.
class Custody {
 public:
  /// Whether a solve needs one. Throws InputError if it does, and its options do not allow that.
  [[nodiscard]] static bool is_needed(const Options& options, const Callbacks& callbacks, const Post* post);

  /// Restores Options::resume, or throws InputError. The problem may be incomplete, and `post` null.
  Custody(const Problem& problem, const Options& options, const Callbacks& callbacks, Post* post,
          bnc::Scoreboard& scoreboard, bnc::Monitor& monitor);

  /// Saves for the last time, and rethrows what has failed meanwhile.
  void finish();

 private:
  Fingerprint print_;
  std::optional<Leader> leader_;
  std::optional<bnc::Keeper> keeper_;
  std::optional<Saver> saver_;
};

}  // namespace domp::solver
