// Branch and bound on the Lagrangian relaxation that keeps the order exact.
#include "domp/counts/tails.hpp"
#include "domp/paths/formulation.hpp"
#include "lp/knob.hpp"
#include "solver/method.hpp"

namespace domp::solver {

bool paths_is_best_for(const Problem& problem) {
  const double choices = std::min(problem.sites() + 0.0, 3.0 * problem.sites() / problem.p() + 3);
  return problem.is_monotone() && choices * problem.clients() * problem.clients() < 2.5e7;
}

void run_paths(Run& run) {
  if (!run.find_incumbent()) return;
  const Problem& problem = run.problem;
  const counts::Region region(
      problem, counts::first_caps(problem, counts::costs_in(problem, run.scoreboard.incumbent().chosen)));
  // The dual of an infeasible node rises without end, so it needs a finite cutoff to pass.
  run.scoreboard.lower_cutoff(problem.worst_objective());
  bnc::Settings settings;
  settings.branching = "most-fractional";
  if (KNOB("on", 1)) settings.branch_on = "counts";
  settings.strong_iterations = KNOB("siter", 15);
  settings.strong_candidates = KNOB("cands", 4);
  settings.resolves = 1;
  const bool fixes = run.options.reduced_cost_fixing && !run.options.relax;
  run.search(paths::make_formulation(problem, region, fixes, run.scoreboard, run.monitor), settings);
}

}  // namespace domp::solver
