// Between a checkpoint, which speaks of the given instance, and the solve of its problem.
#pragma once

#include "bnc/scoreboard.hpp"
#include "domp/problem.hpp"
#include "solver/checkpoint/checkpoint.hpp"

namespace domp::solver {

/// Throws InputError if a search with these options can be neither saved nor shared.
void check_can_be_saved(const Options& options);

/// Gives the scoreboard the incumbent and the bound, and returns the frontier. `print` is the problem's.
/// Throws InputError if the checkpoint is not one of this problem.
[[nodiscard]] bnc::Frontier restore(const Checkpoint& checkpoint, const Fingerprint& print,
                                    const Problem& problem, bnc::Scoreboard& scoreboard);

/// The frontier, with the bound and the incumbent that the scoreboard has now.
[[nodiscard]] Checkpoint capture(bnc::Frontier frontier, const Fingerprint& print, const Problem& problem,
                                 const bnc::Scoreboard& scoreboard);

}  // namespace domp::solver
