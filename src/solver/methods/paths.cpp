// Branch and bound on the Lagrangian relaxation that keeps the order exact.
#include <algorithm>
#include <cmath>

#include "domp/paths/formulation.hpp"
#include "solver/method.hpp"

namespace domp::solver {
namespace {

/// A pass over tables of this size takes about 0.2 s, so larger ones would be slow to stop, and slow to
/// finish.
constexpr double kLargestTables = 1.2e9;

/// Nothing holds a client to its cheapest open site here, which costs little while few weights reward a dear
/// one.
bool is_mostly_positive(const Problem& problem) {
  double positive = 0;
  double negative = 0;
  for (const double weight : problem.varying_weights())
    (weight > 0 ? positive : negative) += std::abs(weight);
  return 4 * negative <= positive;
}

bnc::Settings path_settings() {
  bnc::Settings settings;
  // A trial costs a third of a node and is noisy, so the spread of the counts alone picks the branch.
  settings.branching = "most-fractional";
  settings.branch_on = "counts";
  settings.strong_iterations = 30;
  settings.strong_candidates = 4;
  settings.resolves = 1;
  return settings;
}

}  // namespace

bool paths_is_best_for(const Problem& problem) {
  if (!problem.is_monotone())
    return is_mostly_positive(problem) && paths::usual_bytes(problem) <= kLargestTables;
  // Lists of half the usual length still give a far better bound than an LP of that size does in time.
  return paths::usual_bytes(problem) <= 2 * kLargestTables;
}

void run_paths(Run& run) {
  if (!run.find_incumbent()) return;
  // The dual of an infeasible node rises without end, so it needs a finite cutoff to pass.
  run.scoreboard.lower_cutoff(run.problem.worst_objective());
  const paths::PathSettings settings = {
      .fixes = run.options.reduced_cost_fixing && !run.options.relax,
      .bytes = std::min(kLargestTables, run.free_memory() / (run.monitor.workers().count() + 1))};
  std::optional<bnc::Formulation> formulation =
      paths::make_formulation(run.problem, settings, run.scoreboard, run.monitor);
  if (!formulation) return run.monitor.stop(bnc::StopReason::kMemory);
  run.search(std::move(*formulation), path_settings());
}

}  // namespace domp::solver
