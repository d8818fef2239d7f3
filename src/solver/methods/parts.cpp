#include "solver/methods/parts.hpp"

#include <cmath>

#include "bnc/side_search.hpp"
#include "domp/median/parts/merging.hpp"
#include "heuristics/rounding.hpp"

namespace domp::solver {
namespace {

/// A part's dive leaves less for the kicks to do than a plain rounding does.
constexpr double kKicksInAPart = 0.3;
/// One part with this share of the open sites is better left to the tree of the whole, which can be saved and
/// shared.
constexpr double kLargestPart = 0.8;

}  // namespace

void search_by_parts(Run& run, const median::CentrumWeights& weights, const WholeSearch& search_whole) {
  const Problem& problem = run.problem;
  const auto descent = heuristics::make_rounding(problem, run.monitor, 0);
  bnc::Random random(run.options.seed);
  const median::PartTools tools = {
      .monitor = run.monitor,
      .settings = run.settings(median::centrum_settings(problem, weights)),
      .make_heuristic =
          [&](const Problem& part) { return heuristics::make_rounding(part, run.monitor, kKicksInAPart); },
      .polish =
          [&](bnc::Point point) {
            bnc::Timer timer(run.monitor, descent->name());
            const double before = run.scoreboard.objective();
            descent->run(point, random, run.scoreboard);
            timer.succeed_if(run.scoreboard.objective() < before);
          }};

  run.monitor.enter_phase("root");
  if (!bnc::admit_node(run.monitor)) return;
  const std::vector<median::Group> groups = median::group_clients(problem, run.monitor);
  median::WholeRoot root = {problem, groups, median::centrum_transform(problem, weights, 0, 0)};
  const bool has_parts =
      root.solve(tools.settings.reduced_cost_fixing, tools.polish, run.scoreboard, run.monitor);
  run.statistics.root_bound = run.scoreboard.bound();
  if (!has_parts) return search_whole({groups, root.iterate}, nullptr);

  run.monitor.enter_phase("parts");
  median::WholeCharges charges(root, run.monitor);
  if (run.is_over() || !charges.fits()) return search_whole({groups, root.iterate}, nullptr);
  const auto regions = std::make_shared<const median::RegionSearch>(charges, tools);
  median::MergingSettings settings = {.largest_share = kLargestPart};
  settings.try_whole = [&](double nodes) {
    const bnc::Timer timer(run.monitor, "parts");
    bnc::search_aside(run.goal(),
                      median::make_centrum_formulation(problem, weights, run.monitor, {groups, root.iterate}),
                      tools.settings, run.scoreboard, run.monitor, nodes, run.monitor.workers().count());
  };
  if (!run.options.debug_solution.empty())
    settings.debug_objective = problem.objective(run.options.debug_solution);
  median::solve_by_parts(charges, tools, *regions, settings, run.scoreboard);
  search_whole({groups, root.iterate}, regions);
}

}  // namespace domp::solver
