// Method `median`: p-median bounds under cost transforms, for any weights >= 0.
#include "solver/methods/median.hpp"

#include "bnc/deepening.hpp"
#include "bnc/keeper.hpp"
#include "domp/common/enumeration.hpp"
#include "domp/median/centrum_formulation.hpp"
#include "domp/median/node_times.hpp"
#include "domp/median/percentile_formulation.hpp"
#include "domp/median/slope_formulation.hpp"
#include "domp/median/translators.hpp"
#include "heuristics/kicking.hpp"
#include "solver/methods/parts.hpp"

namespace domp::solver {
namespace {

/// Enumeration's work per pair that takes about as long as a node with p = 1. A node's time falls with p, and
/// so does what enumeration saves: beyond p = 5, it pays only once most sites are closed.
constexpr double kEnumerationPerPair = 30;

/// The parts start from a solution. A limit of one node asks for the root alone.
bool splits_into_parts(const Run& run, const median::CentrumWeights& centrum) {
  const bnc::Keeper* keeper = run.monitor.keeper;
  return centrum.count == 0 && run.problem.p() >= kFewestSitesForParts && run.options.heuristic != "none" &&
         run.scoreboard.cutoff().exists() && !run.options.relax && run.options.node_limit != 1 &&
         (keeper == nullptr || !keeper->has_tree_waiting());
}

/// Rounding the relaxation does better than further starts, unless the search is not to run at all.
/// In a vast problem, each worker that starts also takes hundreds of megabytes.
void use_few_starts(Run& run) {
  if (!run.options.grasp_iterations && run.options.node_limit != 0)
    run.options.grasp_iterations = median::has_vast_nodes(run.problem) ? 1 : run.monitor.workers().count();
}

/// Unless the weights are equal, the first points of a tree say little, and those of a vast problem are all
/// that there is time for.
bnc::Goal with_kicks_if_vast(const Run& run, bnc::Goal goal) {
  if (median::has_vast_nodes(run.problem) && !goal.heuristics.empty())
    goal.heuristics = {heuristics::make_kicking(run.problem, run.monitor)};
  return goal;
}

void run_centrum(Run& run, const median::CentrumWeights& centrum) {
  use_few_starts(run);
  if (!run.find_incumbent()) return;
  const auto search_whole = [&](median::CentrumStart start,
                                std::shared_ptr<const bnc::PrimalHeuristic> heuristic) {
    if (!run.options.relax && run.is_over()) return;
    bnc::Goal goal = centrum.count > 0 ? with_kicks_if_vast(run, run.goal()) : run.goal();
    if (heuristic) goal.heuristics.push_back(std::move(heuristic));
    if (run.options.enumeration) {
      const double work = kEnumerationPerPair * run.problem.pairs() / run.problem.p() / run.problem.p();
      goal.finisher = make_enumeration(run.problem, work, run.monitor);
    }
    run.search(goal,
               median::make_centrum_formulation(run.problem, centrum, run.monitor, std::move(start),
                                                run.options.relax),
               median::centrum_settings(run.problem, centrum));
  };
  if (splits_into_parts(run, centrum)) return search_by_parts(run, centrum, search_whole);
  search_whole({median::group_clients(run.problem, run.monitor)}, nullptr);
}

void run_median(Run& run) {
  if (const std::optional<median::CentrumWeights> centrum = median::as_centrum(run.problem))
    return run_centrum(run, *centrum);
  if (median::has_vast_nodes(run.problem)) use_few_starts(run);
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
  median::SlopeOptions options = {.enumerates = run.options.enumeration && run.problem.has_quick_costs(),
                                  .to_the_end = run.options.relax};
  if (run.options.branch_on != "auto") options.loss_share = run.options.branch_on == "counts" ? 0 : kMissing;
  bnc::Settings settings = median::slope_settings(run.problem);
  if (goes_on) settings.goes_on = [&](const bnc::RestartRequest& root) { return goes_on(*model, root); };
  const auto formulate = [&](bnc::Scoreboard& scoreboard) {
    bnc::Formulation formulation = median::make_slope_formulation(model, options, scoreboard, run.monitor);
    run.record_size(formulation);
    return formulation;
  };
  run.record(bnc::search_with_targets(with_kicks_if_vast(run, run.enumerating_goal()), formulate,
                                      run.settings(settings), run.scoreboard, run.monitor));
}

Method median_method() {
  return {"median",
          run_median,
          Weights::kMonotone,
          {"preprocess", "branch-on", "probing-effort", "probing-depth", "reduced-cost-fixing", "restarts",
           "enumeration"},
          true,
          true};
}

}  // namespace domp::solver
