#include "domp/median/parts/count_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bnc/side_search.hpp"
#include "domp/median/centrum_formulation.hpp"

namespace domp::median {
namespace {

constexpr CentrumWeights kEqualWeights = {.base = 1};
constexpr Effort kPartRootEffort = {.sweeps = 500, .slack = 0.05};
constexpr Effort kDiveEffort = {.sweeps = 30, .slack = 0.1};
/// A dive opens the site with the largest share in this range, after chance has added up to kDiveNoise.
constexpr double kLeastDiveShare = 0.05;
constexpr double kMostDiveShare = 0.9;
constexpr double kDiveNoise = 0.3;

}  // namespace

CountSearch::CountSearch(Instance instance, const PartTools& tools)
    : tools_(tools), problem_(std::move(instance), monitor_) {
  for (int client = 0; client < problem_.clients(); ++client) groups_.push_back({client});
}

double CountSearch::bound() const {
  // The tree's claims hold only below the cutoff, and the root's everywhere.
  return std::max(root_bound_, std::min(scoreboard_.bound(), scoreboard_.cutoff() + 1));
}

Iterate CountSearch::solve_root(const Iterate& start, std::uint64_t seed) {
  lp::Model sites = problem_.site_columns();
  const Subproblem subproblem = {
      centrum_transform(problem_, kEqualWeights, 0, 0), sites.lower, sites.upper, {}};
  Ascent ascent(problem_, groups_, tools_.monitor);
  Effort effort = kPartRootEffort;
  effort.target = scoreboard_.cutoff();
  root_bound_ = std::ceil(ascent.run(subproblem, start, effort));
  tools_.monitor.counters().price_steps += ascent.sweeps();
  if (!std::isfinite(root_bound_)) return {};
  scoreboard_.raise_bound(root_bound_);
  Iterate root = ascent.iterate();
  bnc::Random random(seed);
  if (!scoreboard_.closed() && dive(ascent, sites, subproblem, random))
    tools_.make_heuristic(problem_)->run(ascent.point(), random, scoreboard_);
  return root;
}

/// Opens one site after another, so that the shares settle on one pattern where the relaxation mixes several.
/// It goes on past the cutoff, as swaps make up for some wrong steps. Returns whether the ascent has a point.
bool CountSearch::dive(Ascent& ascent, lp::Model& sites, const Subproblem& subproblem, bnc::Random& random) {
  Effort effort = kDiveEffort;
  effort.target = 2 * scoreboard_.cutoff() - root_bound_;
  for (double bound = root_bound_; bound <= effort.target;) {
    std::pair<double, int> best = {0, -1};
    for (int site = 0; site < problem_.sites(); ++site) {
      const double share = ascent.point()[site];
      if (share > kLeastDiveShare && share < kMostDiveShare)
        best = std::max(best, {share + std::uniform_real_distribution(0.0, kDiveNoise)(random), site});
    }
    if (best.second < 0) break;
    sites.lower[best.second] = 1;
    bound = ascent.run(subproblem, ascent.iterate(), effort);
    tools_.monitor.counters().price_steps += ascent.sweeps();
    if (!std::isfinite(bound)) return false;
  }
  return true;
}

double CountSearch::solve_tree(Iterate start, double most_nodes, int threads) {
  bnc::Goal goal;
  goal.decisions = problem_.sites();
  goal.evaluate = [&](std::span<const int> sites) { return problem_.objective(sites); };
  goal.heuristics = {tools_.make_heuristic(problem_)};
  bnc::Formulation formulation =
      make_centrum_formulation(problem_, kEqualWeights, tools_.monitor, {groups_, std::move(start)});
  return static_cast<double>(bnc::search_aside(goal, std::move(formulation), tools_.settings, scoreboard_,
                                               tools_.monitor, most_nodes, threads));
}

}  // namespace domp::median
