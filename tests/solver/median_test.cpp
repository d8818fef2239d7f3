#include <gtest/gtest.h>

#include "domp/error.hpp"
#include "support/centrum.hpp"
#include "support/expect_optimal.hpp"
#include "support/shapes.hpp"

namespace domp::testing {
namespace {

/// The seed also varies the search, and enumeration is off so that the bounds have to do the work.
Options median_options(int seed) {
  Options options;
  options.method = "median";
  options.enumeration = false;
  options.heuristic = seed % 11 < 2 ? "grasp" : "none";
  options.threads = seed % 13 == 0 ? 2 : 1;
  options.reduced_cost_fixing = seed % 17 != 0;
  if (seed % 19 < 2) options.branch_on = seed % 19 == 0 ? "sites" : "assignments";
  return options;
}

TEST(MedianMethod, AgreesWithEnumeration) {
  for (int seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    expect_optimal(with_centrum(random_instance(seed), seed), median_options(seed));
  }
}

TEST(MedianMethod, AgreesWithEnumerationWhereItMustBranch) {
  for (int seed = 0; seed < 140; ++seed) {
    SCOPED_TRACE(seed);
    expect_optimal(with_centrum(branching_instance(seed), seed), median_options(seed));
  }
}

TEST(MedianMethod, FindsTheScaleOfTheCostsUnderALevelTransform) {
  // Without an incumbent, a centrum's root charges next to nothing, which must not pass for convergence.
  std::int64_t nodes = 0;
  std::int64_t subsets = 0;
  for (int seed = 0; seed < 30; ++seed) {
    Instance instance = branching_instance(seed);
    instance.set_weights(make_weights("centrum:" + std::to_string(4 + seed % 16), instance.clients()));
    nodes += solve(instance, median_options(2)).statistics.nodes;
    subsets += instance.p() == 2 ? 66 : 220;
  }
  EXPECT_LT(nodes, subsets);
}

TEST(MedianMethod, CopesWithCostsOfAnySize) {
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Instance plain = branching_instance(seed);
    const double scale = std::vector<double>{1e-12, 1, 1e9}[seed % 3];
    std::vector<double> costs;
    for (int client = 0; client < plain.clients(); ++client) {
      for (const double cost : plain.costs_of(client)) costs.push_back(cost > 600 ? 1e12 : cost * scale);
    }
    expect_optimal(with_centrum({plain.clients(), plain.sites(), costs, plain.p()}, seed),
                   median_options(seed));
  }
}

TEST(MedianMethod, IgnoresTheWeightsOfClientsThatServeThemselves) {
  Instance instance(5, 5, {3, 5, 9, 8, 7, 6, 3, 4, 9, 9, 8, 7, 3, 5, 6, 9, 4, 8, 3, 7, 5, 9, 6, 8, 3}, 2);
  instance.set_weights({9, -4, 1, 2, 2});
  expect_optimal(instance, median_options(2));
}

TEST(MedianMethod, RisingTargetsKeepTheBoundBelowTheOptimum) {
  int deepened = 0;
  for (int seed = 0; seed < 14; ++seed) {
    SCOPED_TRACE(seed);
    // Unrelated costs leave a wide gap, and without probing the root is short.
    const Instance instance = with_shape(branching_instance(seed), seed % 3 + 5 * (seed % 2));
    const std::vector<Solution> solutions = all_solutions(instance);
    if (solutions.empty()) continue;
    const Solution best = best_solution(instance);
    Options options = median_options(2);
    options.threads = 1 + seed % 2;
    options.probing_effort = 0;
    options.start = second_best_sites(solutions, best.objective);
    options.debug_solution = best.open_sites;
    double last_bound = -kMissing;
    Callbacks callbacks;
    callbacks.on_progress = [&](const Progress& progress) {
      EXPECT_GE(progress.bound.value_or(-kMissing), last_bound);
      last_bound = progress.bound.value_or(-kMissing);
      EXPECT_LE(last_bound, best.objective * (1 + 1e-6));
    };
    const Result result = solve(instance, options, callbacks);
    EXPECT_NEAR(result.solution.value_or(best).objective, best.objective,
                result.exact ? 0 : 1e-6 * best.objective);
    deepened += result.statistics.restarts > 1 ? 1 : 0;
  }
  EXPECT_GT(deepened, 3);
}

TEST(MedianMethod, IsChosenForEqualWeights) {
  Options options;
  options.enumeration = false;
  EXPECT_EQ(solve(branching_instance(2), options).method, "median");
}

TEST(MedianMethod, RefusesNegativeWeights) {
  Instance instance = branching_instance(2);
  instance.set_weights(make_weights("cycle:1:-1", instance.clients()));
  EXPECT_THROW((void)solve(instance, median_options(2)), InputError);
}

}  // namespace
}  // namespace domp::testing
