#include "domp/median/parts/whole_root.hpp"

#include <array>
#include <cmath>

#include "domp/margins.hpp"

namespace domp::median {
namespace {

/// The first stage gives a good solution, against whose gap the second judges its accuracy.
constexpr std::array kWholeRootStages = {Effort{.sweeps = 60, .slack = 0.01},
                                         Effort{.sweeps = 600, .slack = 0.005}};

}  // namespace

bool WholeRoot::solve(bool fixes, const std::function<void(bnc::Point)>& polish, bnc::Scoreboard& scoreboard,
                      bnc::Monitor& monitor) {
  const lp::Model sites = problem.site_columns();
  const Subproblem subproblem = {transform, sites.lower, sites.upper, {}};
  Ascent ascent(problem, groups, monitor);
  for (Effort effort : kWholeRootStages) {
    effort.target = scoreboard.cutoff();
    {
      const bnc::Timer timer(monitor, "root relaxation");
      bound = ascent.run(subproblem, iterate, effort);
    }
    monitor.counters().price_steps += ascent.sweeps();
    if (!std::isfinite(bound)) return false;
    scoreboard.raise_bound(bound);
    iterate = ascent.iterate();
    if (!scoreboard.closed()) polish(ascent.point());
    if (scoreboard.closed() || monitor.stopped()) return false;
  }
  shares.assign(ascent.point().begin(), ascent.point().end());
  incumbent = scoreboard.incumbent().chosen;
  objective = scoreboard.objective();

  // A solution with a site costs at least that site's reduced cost more than the proof's least value.
  const lp::Proof& proof = ascent.proof();
  const double room = objective - proof.bound(sites.lower, sites.upper) + kWideMargin * std::abs(objective);
  for (int site = 0; site < problem.sites(); ++site)
    states.push_back(fixes && proof.reduced_costs[site] > room ? SiteState::kClosed
                                                               : problem.site_state(site));
  return !iterate.prices.empty() && objective > transform.constant;
}

}  // namespace domp::median
