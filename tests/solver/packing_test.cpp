// Whole solves with weights of both signs.
#include <gtest/gtest.h>

#include "bnc/scoreboard.hpp"
#include "heuristics/tabu.hpp"
#include "support/expect_optimal.hpp"
#include "support/shapes.hpp"

namespace domp {
namespace {

Options packing_alone(int seed) {
  Options options;
  options.method = "packing";
  options.heuristic = seed % 4 == 0 ? "grasp" : "none";
  options.enumeration = false;
  options.threads = seed % 13 == 0 ? 2 : 1;
  options.branching = seed % 7 == 0 ? "strong" : "auto";
  options.branch_on = seed % 5 == 0 ? "counts" : "auto";
  options.seed = seed;
  return options;
}

/// So many clients and as many sites, at random places of a square.
Instance scattered(int size, int p, const std::vector<double>& weights) {
  std::mt19937 random(size);
  std::vector<double> places(4UL * size);
  std::ranges::generate(places, [&] { return random() % 1000; });
  std::vector<double> costs;
  for (std::size_t pair = 0; pair < 1UL * size * size; ++pair) {
    const double* client = &places[2 * (pair / size)];
    const double* site = &places[2 * (size + pair % size)];
    costs.push_back(std::round(std::hypot(client[0] - site[0], client[1] - site[1])));
  }
  Instance instance(size, size, costs, p);
  instance.set_weights(weights);
  return instance;
}

TEST(PackingMethod, AgreesWithEnumerationFromAnyStart) {
  for (int seed = 0; seed < 360; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::with_signed_shape(
        testing::random_instance(seed, {.most_clients = 10, .most_sites = 9}), seed);
    const Solution best = testing::best_solution(instance);
    Options options = packing_alone(seed);
    if (seed % 2 == 1)
      options.start = testing::second_best_sites(testing::all_solutions(instance), best.objective);
    ASSERT_NO_THROW(testing::expect_optimal(instance, options, best));
  }
}

TEST(PackingMethod, AgreesWithEnumerationOnSeveralBlocksOfClients) {
  for (int seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::with_signed_shape(testing::middling_instance(seed), seed);
    ASSERT_NO_THROW(testing::expect_optimal(instance, packing_alone(seed)));
  }
}

/// Each has more than 10^10 sets of sites.
TEST(PackingMethod, AutoProvesEquityAndObnoxiousWeightsInFewNodes) {
  const int size = 40;
  std::vector<double> one_negative(size, 0.0);
  one_negative[size / 2] = -1;
  for (const std::vector<double>& weights : {make_weights("range", size), make_weights("cycle:-1", size),
                                             make_weights("gini", size), one_negative}) {
    Options options;
    options.threads = 1;
    options.node_limit = 500;
    const Result result = solve(scattered(size, 14, weights), options);
    EXPECT_EQ(result.method, "packing");
    EXPECT_EQ(result.status, Status::kOptimal) << weights.front();
  }
}

TEST(TabuSearch, LeavesPoorSolutionsAndRespectsTheSiteStates) {
  int reached = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance =
        testing::random_instance(seed, {.most_clients = 14, .most_sites = 12, .missing_pairs = false});
    instance.set_weights(make_weights("cycle:-1", instance.clients()));
    bnc::Monitor monitor(1);
    const Problem problem(instance, monitor);
    bnc::Scoreboard scoreboard(problem.step());
    const Solution first = testing::all_solutions(instance).front();
    scoreboard.offer(first.objective, first.open_sites, "start");
    bnc::Random random(seed);
    heuristics::make_tabu_search(problem, monitor)
        ->run(std::vector(problem.sites(), 0.5), random, scoreboard);
    EXPECT_EQ(problem.objective(scoreboard.incumbent().chosen), scoreboard.objective());
    const double best = testing::best_solution(instance).objective;
    reached += first.objective > best && scoreboard.objective() == best ? 1 : 0;
  }
  EXPECT_GT(reached, 25);
}

}  // namespace
}  // namespace domp
