// The steps that the methods have in common.
#include <algorithm>
#include <cmath>
#include <utility>

#include "bnc/keeper.hpp"
#include "domp/common/enumeration.hpp"
#include "heuristics/grasp.hpp"
#include "heuristics/rounding.hpp"
#include "solver/memory.hpp"
#include "solver/method.hpp"

namespace domp::solver {
namespace {

constexpr std::string_view kHeuristicHint = "heuristic-done";

}  // namespace

bool Run::find_incumbent() {
  // With the same seed, a resumed run would only find the same again.
  if (options.heuristic != "none" && !monitor.stopped() && bnc::recall(monitor, kHeuristicHint) == nullptr) {
    monitor.enter_phase("heuristic");
    heuristics::run_grasp(problem, {options.grasp_iterations, options.grasp_alpha, options.seed}, scoreboard,
                          monitor);
    if (std::isfinite(scoreboard.objective())) statistics.heuristic_objective = scoreboard.objective();
    if (!monitor.stopped()) bnc::remember(monitor, kHeuristicHint, {});
  }
  if (options.node_limit == 0) monitor.stop(bnc::StopReason::kNodes);
  if (monitor.stopped() || (scoreboard.closed() && !options.relax)) return false;
  monitor.enter_phase("model");
  return true;
}

bnc::Settings Run::settings(bnc::Settings defaults) const {
  bnc::Settings settings = std::move(defaults);
  if (options.branching != "auto") settings.branching = options.branching;
  if (options.branch_on != "auto") settings.branch_on = options.branch_on;
  if (options.cut_selection != "auto") settings.most_violated_cuts = options.cut_selection != "all";
  settings.node_selection = options.node_selection;
  settings.cut_rounds = options.cut_rounds.value_or(settings.cut_rounds);
  settings.cut_depth = options.cut_depth.value_or(settings.cut_depth);
  settings.cut_age = options.cut_age.value_or(settings.cut_age);
  settings.probing_depth = options.probing_depth.value_or(settings.probing_depth);
  settings.probing_effort *=
      options.preprocess == "none" || options.preprocess == "basic" ? 0 : options.probing_effort;
  settings.reduced_cost_fixing = settings.reduced_cost_fixing && options.reduced_cost_fixing;
  settings.restarts = settings.restarts && options.restarts;
  settings.relax = options.relax;
  settings.seed = options.seed;
  settings.inject_lp_failure = inject_lp_failure;
  return settings;
}

bnc::Goal Run::goal() const {
  bnc::Goal goal;
  goal.decisions = problem.sites();
  goal.evaluate = [&instance = problem](std::span<const int> sites) { return instance.objective(sites); };
  if (options.heuristic != "none") goal.heuristics.push_back(heuristics::make_rounding(problem, monitor));
  if (!options.debug_solution.empty()) goal.debug_solution = options.debug_solution;
  return goal;
}

bnc::Goal Run::enumerating_goal(std::optional<double> work) const {
  bnc::Goal own = goal();
  // With negative weights the bounds are weak, so a subtree that can be enumerated in milliseconds is.
  if (!work) work = problem.is_monotone() ? kWorkOfATinySubtree : kWorkOfAnLpSubtree;
  if (options.enumeration) own.finisher = make_enumeration(problem, *work, monitor, kWorkOfARelaxation);
  return own;
}

void Run::search(bnc::Formulation formulation, const bnc::Settings& defaults) {
  search(goal(), std::move(formulation), defaults);
}

void Run::search(const bnc::Goal& goal, bnc::Formulation formulation, const bnc::Settings& defaults) {
  record_size(formulation);
  record(bnc::search(goal, std::move(formulation), settings(defaults), scoreboard, monitor));
}

void Run::record_size(const bnc::Formulation& formulation) {
  if (!statistics.variables) statistics.variables = formulation.model->columns();
  if (!statistics.constraints) statistics.constraints = std::ssize(formulation.model->rows);
}

void Run::record(const bnc::SearchResult& result) {
  if (result.root_bound > -lp::kInfinity) statistics.root_bound = result.root_bound;
}

double Run::free_memory() const {
  return std::max(0.0, memory_budget(options.memory_limit) - resident_memory());
}

}  // namespace domp::solver
