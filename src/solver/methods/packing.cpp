// The method for weights of both signs: covering and packing bounds, in a tree over sites and sorted costs.
#include <utility>

#include "domp/common/enumeration.hpp"
#include "domp/packing/formulation.hpp"
#include "domp/packing/weight_shape.hpp"
#include "domp/sites/formulation.hpp"
#include "heuristics/tabu.hpp"
#include "solver/method.hpp"

namespace domp::solver {
namespace {

/// The heuristics cost about as much as a node, and the last unit of a large instance takes them many tries.
constexpr int kHeuristicInterval = 10;

void run_packing(Run& run) {
  if (!run.find_incumbent()) return;
  const Problem& problem = run.problem;
  bnc::Formulation formulation =
      packing::make_formulation(problem, run.options.reduced_cost_fixing && !run.options.relax,
                                run.options.seed, run.scoreboard, run.monitor);
  // Beside gates and ranked slopes, this filter has gained little or nothing.
  using Kind = packing::WeightShape::Kind;
  const packing::WeightShape shape(problem);
  if (shape.kind != Kind::kSpikes && !(shape.kind == Kind::kRising && shape.is_mixed))
    formulation.propagators.push_back(sites::make_site_filter(problem, run.monitor));
  bnc::Settings settings;
  settings.branching = "most-fractional";  // a trial costs as much as a node, so the priorities alone choose
  settings.plunge_share = 0;  // the rounding finds the solutions, and dives would delay the bound
  settings.heuristic_interval = kHeuristicInterval;
  bnc::Goal goal = run.enumerating_goal(kWorkOfATinySubtree);
  if (run.options.heuristic != "none" && shape.kind != Kind::kSpikes)
    goal.heuristics.push_back(heuristics::make_tabu_search(problem, run.monitor));
  run.search(goal, std::move(formulation), settings);
}

}  // namespace

Method packing_method() {
  return {"packing", run_packing, Weights::kAny, {"branch-on", "reduced-cost-fixing", "enumeration"}};
}

}  // namespace domp::solver
