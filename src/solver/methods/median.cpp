// Method `median`: Lagrangian bounds in the tree, for equal weights and for weights with one kink.
#include "domp/error.hpp"
#include "domp/lagrangian/formulation.hpp"
#include "domp/sites/enumeration.hpp"
#include "solver/method.hpp"

namespace domp::solver {
namespace {

/// Enumeration's work per pair that takes about as long as a node with p = 1. A node's time falls with p, and
/// so does what enumeration saves: beyond p = 5, it pays only once most sites are closed.
constexpr double kEnumerationPerPair = 30;

}  // namespace

void run_median(Run& run) {
  const std::optional<lagrangian::Kink> kink = lagrangian::find_kink(run.problem);
  if (!kink) {
    throw InputError(
        "method median needs nonnegative weights that are equal or step up once, as those of median, centrum "
        "and centdian do; use --method auto");
  }
  // Rounding the relaxation does better than further starts, unless the search is not to run at all.
  if (!run.options.grasp_iterations && run.options.node_limit != 0)
    run.options.grasp_iterations = run.monitor.workers().count();
  if (!run.find_incumbent()) return;
  bnc::Goal goal = run.goal();
  if (run.options.enumeration) {
    const double pairs = static_cast<double>(run.problem.clients()) * run.problem.sites();
    const double work = kEnumerationPerPair * pairs / run.problem.p() / run.problem.p();
    goal.finisher = sites::make_enumeration(run.problem, work, run.monitor);
  }
  run.search(goal, lagrangian::make_formulation(run.problem, *kink, run.monitor, run.options.relax),
             lagrangian::default_settings());
}

bool median_is_best_for(const Problem& problem) { return lagrangian::find_kink(problem).has_value(); }

}  // namespace domp::solver
