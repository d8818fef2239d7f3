// Method `median`: p-median bounds under cost transforms, for any weights >= 0.
#include "solver/methods/median.hpp"

#include "bnc/deepening.hpp"
#include "domp/common/enumeration.hpp"
#include "domp/median/centrum_formulation.hpp"
#include "domp/median/percentile_formulation.hpp"
#include "domp/median/slope_formulation.hpp"
#include "domp/median/translators.hpp"

namespace domp::solver {
namespace {

/// Enumeration's work per pair that takes about as long as a node with p = 1. A node's time falls with p, and
/// so does what enumeration saves: beyond p = 5, it pays only once most sites are closed.
constexpr double kEnumerationPerPair = 30;

void run_centrum(Run& run, const median::CentrumWeights& centrum) {
  // Rounding the relaxation does better than further starts, unless the search is not to run at all.
  if (!run.options.grasp_iterations && run.options.node_limit != 0)
    run.options.grasp_iterations = run.monitor.workers().count();
  if (!run.find_incumbent()) return;
  bnc::Goal goal = run.goal();
  if (run.options.enumeration) {
    const double work = kEnumerationPerPair * run.problem.pairs() / run.problem.p() / run.problem.p();
    goal.finisher = make_enumeration(run.problem, work, run.monitor);
  }
  run.search(goal, median::make_centrum_formulation(run.problem, centrum, run.monitor, run.options.relax),
             median::centrum_settings(run.problem, centrum));
}

void run_median(Run& run) {
  if (const std::optional<median::CentrumWeights> centrum = median::as_centrum(run.problem))
    return run_centrum(run, *centrum);
  if (!run.find_incumbent()) return;
  if (!median::single_weight(run.problem)) return search_by_slopes(run);
  const bool fixes = run.options.reduced_cost_fixing && !run.options.relax;
  run.search(run.enumerating_goal(),
             median::make_percentile_formulation(run.problem, fixes, run.scoreboard, run.monitor),
             median::percentile_settings());
}

}  // namespace

void search_by_slopes(Run& run, const SlopeRootCheck& goes_on) {
  std::shared_ptr<const median::SlopeModel> model;
  {
    const bnc::Timer timer(run.monitor, "model building");
    model = std::make_shared<const median::SlopeModel>(
        run.problem, median::group_clients(run.problem, run.monitor),
        median::sites_for_bands(run.problem, run.scoreboard, run.monitor));
  }
  median::SlopeOptions options = {.enumerates = run.options.enumeration, .to_the_end = run.options.relax};
  if (run.options.branch_on != "auto") options.loss_share = run.options.branch_on == "counts" ? 0 : kMissing;
  bnc::Settings settings = median::slope_settings();
  if (goes_on) settings.goes_on = [&](const bnc::RestartRequest& root) { return goes_on(*model, root); };
  const auto formulate = [&](bnc::Scoreboard& scoreboard) {
    bnc::Formulation formulation = median::make_slope_formulation(model, options, scoreboard, run.monitor);
    run.record_size(formulation);
    return formulation;
  };
  run.record(bnc::search_with_targets(run.enumerating_goal(), formulate, run.settings(settings),
                                      run.scoreboard, run.monitor));
}

Method median_method() {
  return {"median",
          run_median,
          Weights::kMonotone,
          {"preprocess", "branch-on", "probing-effort", "probing-depth", "reduced-cost-fixing", "restarts",
           "enumeration"},
          true};
}

}  // namespace domp::solver
