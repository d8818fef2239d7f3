#include "solver/fewest_sites.hpp"

#include <gtest/gtest.h>

#include "support/demands.hpp"
#include "support/instances.hpp"

namespace domp::solver {
namespace {

/// Each site covers about a fifth of the clients.
Instance covering_instance(int seed) {
  std::mt19937_64 random(seed);
  std::vector<double> costs(30 * 10);
  for (double& cost : costs) cost = random() % 5 == 0 ? 0 : 1;
  Instance instance =
      testing::with_demands({30, 10, costs, 1}, seed, static_cast<testing::Demands>(seed % 3), true);
  if (seed % 4 == 0) instance.set_site_state(2, SiteState::kOpen);
  if (seed % 5 == 0) instance.set_site_state(7, SiteState::kClosed);
  return instance;
}

/// 0 if no p keeps the limit.
int fewest_by_enumeration(Instance instance, double limit) {
  for (int p = 1; p <= instance.sites(); ++p) {
    instance.set_p(p);
    if (testing::best_solution(instance).objective <= limit) return p;
  }
  return 0;
}

TEST(FewestSites, AgreeWithEnumerationAndBracketItWhenStopped) {
  int infeasible = 0;
  int beats_greedy = 0;
  for (int seed = 0; seed < 90; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = covering_instance(seed);
    const double limit = instance.people() * (0.05 + 0.04 * (seed % 7));
    const int expected = fewest_by_enumeration(instance, limit);
    Options options;
    options.threads = 1;
    options.enumeration = seed % 2 == 0;
    const FewestSites found = find_fewest_sites(instance, limit, options, false);
    ASSERT_EQ(found.status, expected > 0 ? Status::kOptimal : Status::kInfeasible);
    infeasible += expected == 0 ? 1 : 0;
    if (expected == 0) continue;
    EXPECT_EQ(found.sites.size(), expected);
    EXPECT_EQ(found.at_least, expected);
    EXPECT_LE(evaluate(instance, found.sites).objective, limit);

    if (seed % 2 == 0) options.time_limit = 0;
    const FewestSites stopped = find_fewest_sites(instance, limit, options, seed % 2 == 1);
    EXPECT_LE(stopped.at_least, expected);
    EXPECT_LE(evaluate(instance, stopped.sites).objective, limit);
    EXPECT_EQ(stopped.status == Status::kOptimal, stopped.at_least == std::ssize(stopped.sites));
    beats_greedy += std::ssize(stopped.sites) > expected ? 1 : 0;
  }
  EXPECT_GT(infeasible, 3);
  EXPECT_GT(beats_greedy, 1);
}

}  // namespace
}  // namespace domp::solver
