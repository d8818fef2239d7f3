// The method for negative weights and for few subsets: branch and bound over the sites, with no LP.
#include <algorithm>
#include <cmath>

#include "domp/sites/enumeration.hpp"
#include "domp/sites/formulation.hpp"
#include "solver/method.hpp"

namespace domp::solver {
namespace {

/// Enumeration's work per pair that takes about as long as an LP over the pairs, and as a few LP-free nodes.
constexpr double kWorkOfAnLp = 1000;
constexpr double kWorkOfSomeNodes = 50;
/// With fewer clients than this, the LP takes milliseconds as well.
constexpr int kFewestClientsToEnumerate = 50;
/// Enumeration's work that takes some tenths of a second, and some seconds.
constexpr double kShortEnumeration = 1e8;
constexpr double kLongEnumeration = 1e9;

double pair_count(const Problem& problem) { return static_cast<double>(problem.clients()) * problem.sites(); }

/// The LP is strong where the dearest costs count against a solution. If no sum of last weights reaches a
/// quarter of the weights' total size, they are mostly negative or cancel out, and its gap stays wide.
bool lacks_positive_tail(const Problem& problem) {
  double size = 0;
  double greatest_tail = 0;
  int count = 0;
  for (const double weight : problem.varying_weights()) {
    size += std::abs(weight);
    greatest_tail = std::max(greatest_tail, problem.tail_weight(++count));
  }
  return 4 * greatest_tail < size;
}

}  // namespace

bool sites_is_best_for(const Problem& problem) {
  const double work = sites::enumeration_work(problem);
  if (!problem.is_monotone()) return work <= kShortEnumeration || lacks_positive_tail(problem);
  if (problem.clients() < kFewestClientsToEnumerate) return false;
  return problem.p() == 1 || (work <= std::min(kLongEnumeration, kWorkOfAnLp * pair_count(problem)) &&
                              pair_count(problem) <= sites::kMostTableEntries / 3);
}

void run_sites(Run& run) {
  if (!run.find_incumbent()) return;
  const Problem& problem = run.problem;
  bnc::Goal goal = run.goal();
  if (run.options.enumeration) {
    // Without negative weights the bounds prune little. With them, the choice of two last sites is enumerated
    // at least, as a node for each first site would cost more.
    const double work =
        problem.is_monotone() ? kWorkOfAnLp : std::max(kWorkOfSomeNodes, problem.sites() / 2.0);
    goal.finisher = sites::make_enumeration(problem, work * pair_count(problem), run.monitor);
  }
  bnc::Settings settings;
  settings.branching = "most-fractional";  // there is one candidate, so trials would be wasted
  run.search(goal, sites::formulate(problem, run.monitor), settings);
}

}  // namespace domp::solver
