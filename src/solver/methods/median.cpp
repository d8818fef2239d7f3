// Method `median`: Lagrangian bounds in the tree, for equal weights and for weights with one kink.
#include "domp/error.hpp"
#include "domp/lagrangian/formulation.hpp"
#include "solver/method.hpp"

namespace domp::solver {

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
  run.search(lagrangian::make_formulation(run.problem, *kink, run.monitor, run.options.relax),
             lagrangian::default_settings());
}

bool median_is_best_for(const Problem& problem) { return lagrangian::find_kink(problem).has_value(); }

}  // namespace domp::solver
