#include "solver/methods/slope_bound.hpp"

#include "domp/median/slope_bound.hpp"

namespace domp::solver {
namespace {

/// With fewer pairs, the count model has its own first bound within about a second.
constexpr double kLeastPairsForSlopes = 200'000;

}  // namespace

bool bound_by_slopes(Run& run) {
  const Problem& problem = run.problem;
  const bool is_large = problem.pairs() >= kLeastPairsForSlopes;
  if (!is_large || !problem.is_monotone() || run.options.relax) return true;
  run.monitor.enter_phase("bound");
  median::find_slope_bounds(problem, run.monitor, [&](double bound) {
    run.scoreboard.raise_bound(bound);
    return !run.scoreboard.closed();
  });
  if (run.scoreboard.closed() || run.monitor.stopped()) return false;
  run.monitor.enter_phase("model");
  return true;
}

}  // namespace domp::solver
