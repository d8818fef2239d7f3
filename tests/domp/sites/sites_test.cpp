#include <gtest/gtest.h>

#include "bnc/scoreboard.hpp"
#include "domp/common/enumeration.hpp"
#include "domp/sites/formulation.hpp"
#include "support/demands.hpp"
#include "support/expect_optimal.hpp"

namespace domp::sites {
namespace {

/// From seed 1000 on, it has demands.
Instance signed_instance(int seed) {
  Instance instance =
      testing::random_instance(seed, {.most_clients = 12, .most_sites = 10, .negative_weights = true});
  if (seed >= 1000) {
    const std::vector<double> weights(instance.weights().begin(), instance.weights().end());
    instance = testing::with_demands(instance, seed, static_cast<testing::Demands>(seed % 3));
    instance.set_weights(weights);
    if (seed % 4 > 0) instance.set_lambda(testing::kNamedWeights[seed % testing::kNamedWeights.size()]);
    return instance;
  }
  const std::vector<const char*> named = {"cycle:-1", "cycle:1:-1", "range", "median"};
  if (seed % 7 < 4 && instance.clients() > 1)
    instance.set_weights(make_weights(named[seed % 7], instance.clients()));
  return instance;
}

std::vector<double> point_of(const Solution& solution, int sites) {
  std::vector<double> point(sites, 0.0);
  for (const int site : solution.open_sites) point[site] = 1;
  return point;
}

/// Calls check(problem, domain, the domain's solutions from best to worst, monitor) for random domains.
template <typename Check>
void for_each_domain(Check check) {
  for (int seed = 0; seed < 1200; seed = seed == 299 ? 1000 : seed + 1) {
    SCOPED_TRACE(seed);
    const Instance instance = signed_instance(seed);
    std::vector<Solution> solutions = testing::all_solutions(instance);
    if (solutions.empty()) continue;
    std::sort(solutions.begin(), solutions.end(),
              [](const auto& a, const auto& b) { return a.objective < b.objective; });
    bnc::Monitor monitor(1);
    const Problem problem(instance, monitor);
    bnc::Domain domain(problem.site_columns());
    bnc::Random random(seed);
    for (int depth = 0; depth < 5; ++depth) {
      check(problem, domain, solutions, monitor);
      const int site = static_cast<int>(random() % problem.sites());
      if (!domain.is_fixed(site)) domain.fix(site, random() % 3 == 0 ? 1 : 0);
      std::erase_if(solutions,
                    [&](const Solution& one) { return !domain.contains(point_of(one, problem.sites())); });
    }
  }
}

TEST(SiteBounds, NoSolutionIsBelowThem) {
  int tight = 0;
  for_each_domain([&](const Problem& problem, const bnc::Domain& domain,
                      const std::vector<Solution>& solutions, const bnc::Monitor& monitor) {
    const double bound = formulate(problem, monitor).make_relaxation()->solve(domain, lp::kInfinity, 0).bound;
    if (solutions.empty()) return;
    EXPECT_LE(bound, solutions.front().objective);
    tight += solutions.size() > 1 && bound > solutions.front().objective - 1e-3 ? 1 : 0;
  });
  EXPECT_GT(tight, 100);
}

TEST(SiteFilter, KeepsEverySolutionWithinTheCutoff) {
  int filtered = 0;
  for_each_domain([&](const Problem& problem, const bnc::Domain& domain,
                      const std::vector<Solution>& solutions, const bnc::Monitor& monitor) {
    if (solutions.empty()) return;
    const double cutoff = solutions[solutions.size() / 8].objective;
    bnc::Domain narrowed = domain;
    formulate(problem, monitor).propagators.front()->propagate(narrowed, cutoff);
    for (const Solution& solution : solutions) {
      EXPECT_TRUE(solution.objective > cutoff || narrowed.contains(point_of(solution, problem.sites())));
    }
    filtered += solutions.size() > 1 && narrowed.revision() != domain.revision() ? 1 : 0;
  });
  EXPECT_GT(filtered, 100);
}

TEST(Enumeration, OffersTheBestSolutionOfTheDomain) {
  for_each_domain([&](const Problem& problem, const bnc::Domain& domain,
                      const std::vector<Solution>& solutions, const bnc::Monitor& monitor) {
    bnc::Scoreboard scoreboard(problem.step());
    ASSERT_TRUE(make_enumeration(problem, 1e9, monitor)->finish(domain, scoreboard));
    if (solutions.empty()) {
      EXPECT_EQ(scoreboard.objective(), kMissing);
      return;
    }
    const double best = solutions.front().objective;
    EXPECT_NEAR(scoreboard.objective(), best, problem.step() > 0 ? 0 : 1e-6 * std::abs(best));
  });
}

TEST(Enumeration, ClaimsNothingWhenTheSubtreeIsTooLargeOrTheSearchIsStopped) {
  bnc::Monitor monitor(1);
  const Problem problem(Instance(2, 6, {1, 2, 3, 4, 5, 6, 6, 5, 4, 3, 2, 1}, 3), monitor);
  const bnc::Domain domain(problem.site_columns());
  bnc::Scoreboard scoreboard(1);
  EXPECT_DOUBLE_EQ(enumeration_work(problem), 2 * 20);
  EXPECT_FALSE(make_enumeration(problem, 39, monitor)->finish(domain, scoreboard));
  monitor.stop(bnc::StopReason::kTime);
  EXPECT_FALSE(make_enumeration(problem, 41, monitor)->finish(domain, scoreboard));
}

TEST(SitesMethod, AgreesWithEnumeration) {
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Options options;
    options.method = "sites";
    options.threads = seed % 5 == 0 ? 2 : 1;
    options.heuristic = seed % 3 == 0 ? "grasp" : "none";
    options.enumeration = seed % 4 == 0;
    testing::expect_optimal(signed_instance(seed), options);
  }
}

TEST(SitesMethod, EnumerationFinishesTheCountModelUnlessItIsTurnedOff) {
  Instance instance(3, 5, {1, 7, 3, 9, 5, 8, 2, 6, 4, 9, 5, 9, 2, 7, 3}, 2);
  instance.set_weights({1, -3, 1});
  for (const bool enumeration : {true, false}) {
    Options options;
    options.method = "counts";
    options.heuristic = "none";
    options.enumeration = enumeration;
    testing::expect_optimal(instance, options);
    const std::vector<ComponentStatistics> components = solve(instance, options).statistics.components;
    const auto is_enumeration = [](const auto& component) { return component.name == "enumeration"; };
    EXPECT_EQ(std::any_of(components.begin(), components.end(), is_enumeration), enumeration);
  }
}

}  // namespace
}  // namespace domp::sites
