#include "solver/checkpoint/restore.hpp"

#include <fmt/format.h>

#include <utility>

#include "bnc/named.hpp"
#include "domp/error.hpp"
#include "domp/measures.hpp"
#include "solver/method.hpp"

namespace domp::solver {
namespace {

/// A checkpoint numbers the clients of the given instance, and a problem only those with a demand. A
/// condition on any other is dropped.
void renumber_clients(bnc::Frontier& frontier, const Problem& problem, bool to_given) {
  const Instance& given = problem.given();
  if (given.clients() == problem.clients()) return;
  std::vector<int> numbers(given.clients(), -1);
  for (int client = 0, own = 0; client < given.clients(); ++client) {
    if (given.demand(client) == 0) continue;
    numbers[to_given ? own : client] = to_given ? client : own;
    ++own;
  }
  const auto renumber = [&](bnc::Conditions& conditions) {
    for (bnc::Range& range : conditions.ranges) {
      if (is_about_a_client(range.measure)) range.at = numbers[static_cast<int>(range.at)];
    }
    std::erase_if(conditions.ranges,
                  [](const bnc::Range& range) { return is_about_a_client(range.measure) && range.at < 0; });
  };
  renumber(frontier.common);
  for (bnc::Branch& branch : frontier.branches) renumber(branch.conditions);
}

}  // namespace

void check_can_be_saved(const Options& options) {
  if (options.relax) throw InputError("--relax has no search to save, resume or share");
  // These branch on the positions of pairs, for which a checkpoint has no words.
  if (options.method != "auto" &&
      bnc::find_named(methods(), options.method).weights == Weights::kNonnegative) {
    throw InputError(
        fmt::format("method {} cannot save, resume or share its search; use --method auto", options.method));
  }
}

bnc::Frontier restore(const Checkpoint& checkpoint, const Fingerprint& print, const Problem& problem,
                      bnc::Scoreboard& scoreboard) {
  if (const std::string other = difference(checkpoint.problem, print); !other.empty())
    throw InputError(fmt::format("{} is a checkpoint of another problem: {}", checkpoint.name, other));
  if (!checkpoint.incumbent.empty()) {
    const double objective = problem.objective(checkpoint.incumbent);
    if (objective == kMissing)
      throw InputError(fmt::format("{}: the incumbent is not a solution of this problem", checkpoint.name));
    scoreboard.offer(objective, checkpoint.incumbent, "checkpoint");
  }
  scoreboard.raise_bound(checkpoint.bound);
  bnc::Frontier frontier = checkpoint.frontier;
  renumber_clients(frontier, problem, false);
  return frontier;
}

Checkpoint capture(bnc::Frontier frontier, const Fingerprint& print, const Problem& problem,
                   const bnc::Scoreboard& scoreboard) {
  Checkpoint checkpoint = {print};
  // The incumbent comes last, since the bound and the frontier leave out what it has pruned.
  const bool is_closed = scoreboard.closed();
  checkpoint.bound = scoreboard.bound();
  checkpoint.incumbent = scoreboard.incumbent().chosen;
  renumber_clients(frontier, problem, true);
  checkpoint.frontier = std::move(frontier);
  if (is_closed) checkpoint.frontier = {{}, std::nullopt, {}, {}, {}};
  return checkpoint;
}

}  // namespace domp::solver
