// Branch and bound on the Lagrangian relaxation that keeps the order exact.
#include "solver/methods/paths.hpp"

#include <algorithm>
#include <utility>

#include "domp/paths/formulation.hpp"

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

paths::PathSettings prepare_paths(Run& run) {
  // The dual of an infeasible node rises without end, so it needs a finite cutoff to pass.
  run.scoreboard.lower_cutoff(run.problem.worst_objective());
  return {.fixes = run.options.reduced_cost_fixing && !run.options.relax,
          .bytes = std::min(paths::kLargestTables, run.free_memory() / (run.monitor.workers().count() + 1))};
}

void run_paths(Run& run) {
  if (run.find_incumbent()) search_by_paths(run);
}

}  // namespace

void search_by_paths(Run& run, std::function<bool(const bnc::RestartRequest&)> goes_on) {
  std::optional<bnc::Formulation> formulation =
      paths::make_formulation(run.problem, prepare_paths(run), run.scoreboard, run.monitor);
  if (!formulation) return run.monitor.stop(bnc::StopReason::kMemory);
  bnc::Settings settings = path_settings();
  settings.goes_on = std::move(goes_on);
  run.search(run.enumerating_goal(), std::move(*formulation), settings);
}

void search_by_paths(Run& run, const PricedRegion& region) {
  run.search(run.enumerating_goal(),
             paths::make_formulation(run.problem, region, prepare_paths(run), run.scoreboard, run.monitor),
             path_settings());
}

Method paths_method() {
  return {"paths", run_paths, Weights::kAny, {"branch-on", "reduced-cost-fixing", "restarts", "enumeration"}};
}

}  // namespace domp::solver
