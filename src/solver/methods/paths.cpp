// Branch and bound on the Lagrangian relaxation that keeps the order exact.
#include <algorithm>

#include "domp/paths/formulation.hpp"
#include "solver/method.hpp"

namespace domp::solver {
namespace {

bnc::Settings path_settings() {
  bnc::Settings settings;
  // A trial costs a third of a node and is noisy, so the spread of the counts alone picks the branch.
  settings.branching = "most-fractional";
  settings.branch_on = "counts";
  settings.strong_iterations = 30;
  settings.strong_candidates = 4;
  return settings;
}

void run_paths(Run& run) {
  if (!run.find_incumbent()) return;
  // The dual of an infeasible node rises without end, so it needs a finite cutoff to pass.
  run.scoreboard.lower_cutoff(run.problem.worst_objective());
  const paths::PathSettings settings = {
      .fixes = run.options.reduced_cost_fixing && !run.options.relax,
      .bytes = std::min(paths::kLargestTables, run.free_memory() / (run.monitor.workers().count() + 1))};
  std::optional<bnc::Formulation> formulation =
      paths::make_formulation(run.problem, settings, run.scoreboard, run.monitor);
  if (!formulation) return run.monitor.stop(bnc::StopReason::kMemory);
  run.search(std::move(*formulation), path_settings());
}

}  // namespace

Method paths_method() {
  return {"paths", run_paths, Weights::kAny, {"branch-on", "reduced-cost-fixing", "restarts", "enumeration"}};
}

}  // namespace domp::solver
