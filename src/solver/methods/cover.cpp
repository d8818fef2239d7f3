// The method for center problems: a search over radii, each step a set cover.
#include "domp/cover/radius_search.hpp"
#include "heuristics/weighting.hpp"
#include "solver/method.hpp"

namespace domp::solver {
namespace {

void run_cover(Run& run) {
  // The weighting search is far better at this objective, so GRASP runs on request only.
  if (run.options.grasp_iterations && !run.find_incumbent()) return;

  const bool uses_heuristic = run.options.heuristic != "none" && !run.options.relax;
  const auto heuristic = uses_heuristic ? heuristics::make_weighting(run.options.seed, run.monitor) : nullptr;
  cover::RadiusSearch search(run.problem, run.settings(cover::cover_settings()), heuristic.get(),
                             run.options.debug_solution, run.scoreboard, run.monitor);
  if (run.options.relax) {
    search.solve_relaxation();
    run.statistics.root_bound = search.bound();
  } else {
    run.monitor.enter_phase("radii");
    if (!search.resume()) {
      search.raise_by_duals();
      search.lower_by_heuristic();
    }
    if (uses_heuristic && run.scoreboard.objective() < kMissing) {
      run.statistics.heuristic_objective = run.scoreboard.objective();
    }
    run.statistics.root_bound = run.scoreboard.bound();
    search.close();
  }
  if (const std::optional<cover::ModelSize> size = search.first_model()) {
    run.statistics.variables = size->columns;
    run.statistics.constraints = size->rows;
  }
}

}  // namespace

Method cover_method() { return {"cover", run_cover, Weights::kCenter, {"reduced-cost-fixing"}, true, true}; }

}  // namespace domp::solver
