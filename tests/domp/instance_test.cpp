#include <gtest/gtest.h>

#include "domp/error.hpp"
#include "domp/problem.hpp"
#include "support/instances.hpp"

namespace domp {
namespace {

using Numbers = std::vector<double>;

TEST(Weights, EachNameGivesItsVector) {
  EXPECT_EQ(make_weights("median", 3), (Numbers{1, 1, 1}));
  EXPECT_EQ(make_weights("center", 3), (Numbers{0, 0, 1}));
  EXPECT_EQ(make_weights("centrum:2", 3), (Numbers{0, 1, 1}));
  EXPECT_EQ(make_weights("anticentrum:2", 3), (Numbers{1, 1, 0}));
  EXPECT_EQ(make_weights("trimmed:1:2", 5), (Numbers{0, 1, 1, 0, 0}));
  EXPECT_EQ(make_weights("centdian:0.25", 3), (Numbers{0.25, 0.25, 1}));
  EXPECT_EQ(make_weights("range", 3), (Numbers{-1, 0, 1}));
  EXPECT_EQ(make_weights("range", 1), (Numbers{0}));
  EXPECT_EQ(make_weights("cycle:+1:-2:3", 5), (Numbers{-2, 3, 1, -2, 3}));
}

TEST(Weights, BadSpecificationsAreRefused) {
  for (const char* spec : {"", "mean", "median:1", "centrum", "centrum:0", "centrum:4", "centrum:1.5",
                           "trimmed:2:2", "centdian:x", "centdian:nan", "cycle", "cycle:1:"}) {
    EXPECT_THROW((void)make_weights(spec, 3), InputError) << spec;
  }
}

TEST(Instance, BadDataIsRefused) {
  EXPECT_THROW(Instance(0, 1, {}, 1), InputError);
  EXPECT_THROW(Instance(1, 2, {1}, 1), InputError);
  EXPECT_THROW(Instance(1, 2, {1, 2}, 3), InputError);
  EXPECT_THROW(Instance(1, 2, {1, std::nan("")}, 1), InputError);
  EXPECT_THROW(Instance(1, 2, {1, -kMissing}, 1), InputError);
  EXPECT_THROW(Instance(kMaxClients, kMaxSites, {}, 1), InputError);
  Instance instance(1, 2, {1, 2}, 1);
  EXPECT_THROW(instance.set_weights({1, 2}), InputError);
  EXPECT_THROW(instance.set_weights({kMissing}), InputError);
  EXPECT_THROW(instance.set_site_state(2, SiteState::kOpen), InputError);
  EXPECT_THROW((void)evaluate(instance, std::vector{1, 1}), InputError);
}

TEST(Instance, EvaluationSortsTheCheapestCosts) {
  Instance instance(3, 3, {9, 4, 0, 2, 7, 0, kMissing, 3, 0}, 2);
  instance.set_weights({100, 10, 1});
  const Solution solution = evaluate(instance, std::vector{1, 0});
  EXPECT_EQ(solution.objective, 234);
  EXPECT_EQ(solution.assignments[1].site, 0);
  EXPECT_EQ(evaluate(instance, std::vector{0}).objective, kMissing);
}

TEST(Problem, WhatItDerivesHoldsForEverySolution) {
  int with_constant_positions = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::random_instance(seed, {.most_sites = 7, .negative_weights = true});
    bnc::Monitor monitor(1);
    const Problem problem(instance, monitor);
    with_constant_positions += problem.constant_positions() > 0 ? 1 : 0;
    for (const Solution& solution : testing::all_solutions(instance)) {
      ASSERT_EQ(problem.objective(solution.open_sites), solution.objective);
      ASSERT_LE(problem.simple_bound(), solution.objective);
      ASSERT_GE(problem.worst_objective(), solution.objective);
      ASSERT_TRUE(problem.step() == 0 || std::fmod(solution.objective, problem.step()) == 0);
      int at_least_cost = 0;
      for (int client = 0; client < problem.clients(); ++client) {
        ASSERT_LE(solution.assignments[client].cost, problem.ceiling(client));
        at_least_cost += solution.assignments[client].cost == problem.least_cost() ? 1 : 0;
      }
      ASSERT_GE(at_least_cost, problem.constant_positions());
    }
  }
  EXPECT_GT(with_constant_positions, 30);
}

}  // namespace
}  // namespace domp
