// Method `median`: Lagrangian bounds in the tree, for equal weights and for weights that step up at most
// once.
#include "domp/common/enumeration.hpp"
#include "domp/median/formulation.hpp"
#include "solver/method.hpp"

namespace domp::solver {
namespace {

/// Enumeration's work per pair that takes about as long as a node with p = 1. A node's time falls with p, and
/// so does what enumeration saves: beyond p = 5, it pays only once most sites are closed.
constexpr double kEnumerationPerPair = 30;

void run_median(Run& run) {
  // Rounding the relaxation does better than further starts, unless the search is not to run at all.
  if (!run.options.grasp_iterations && run.options.node_limit != 0)
    run.options.grasp_iterations = run.monitor.workers().count();
  if (!run.find_incumbent()) return;
  bnc::Goal goal = run.goal();
  if (run.options.enumeration) {
    const double work = kEnumerationPerPair * run.problem.pairs() / run.problem.p() / run.problem.p();
    goal.finisher = make_enumeration(run.problem, work, run.monitor);
  }
  run.search(goal,
             median::make_formulation(run.problem, median::as_centrum(run.problem).value(), run.monitor,
                                      run.options.relax),
             median::default_settings());
}

}  // namespace

Method median_method() {
  return {"median", run_median, Weights::kCentrum, {"branch-on", "reduced-cost-fixing", "enumeration"}};
}

}  // namespace domp::solver
