// The method for negative weights and for few subsets: branch and bound over the sites, with no LP.
#include <algorithm>

#include "domp/common/enumeration.hpp"
#include "domp/sites/formulation.hpp"
#include "solver/method.hpp"

namespace domp::solver {
namespace {

/// Enumeration's work per pair that takes about as long as a few nodes.
constexpr double kWorkOfSomeNodes = 50;

void run_sites(Run& run) {
  if (!run.find_incumbent()) return;
  const Problem& problem = run.problem;
  bnc::Goal goal = run.goal();
  if (run.options.enumeration) {
    // Without negative weights the bounds prune little. With them, the choice of two last sites is enumerated
    // at least, as a node for each first site would cost more.
    const double work =
        problem.is_monotone() ? kWorkOfAnLp : std::max(kWorkOfSomeNodes, problem.sites() / 2.0);
    // A small problem is enumerated whole. In a tree, the nodes are too cheap for subtrees of that size.
    const double least_work = enumeration_work(problem) <= kWorkOfAnLpSubtree ? kWorkOfAnLpSubtree : 0;
    goal.finisher = make_enumeration(problem, std::max(work * problem.pairs(), least_work), run.monitor);
  }
  bnc::Settings settings;
  settings.branching = "most-fractional";  // there is one candidate, so trials would be wasted
  run.search(goal, sites::formulate(problem, run.monitor), settings);
}

}  // namespace

Method sites_method() { return {"sites", run_sites, Weights::kAny, {"enumeration"}, true}; }

}  // namespace domp::solver
