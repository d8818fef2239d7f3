#include <gtest/gtest.h>

#include <numeric>

#include "domp/common/set_cover.hpp"
#include "domp/cover/dual_bound.hpp"
#include "domp/cover/radii.hpp"
#include "domp/error.hpp"
#include "heuristics/weighting.hpp"
#include "support/expect_optimal.hpp"

namespace domp::cover {
namespace {

Instance center_instance(int seed, const testing::Variety& variety = {.most_clients = 14, .most_sites = 10}) {
  Instance instance = testing::random_instance(seed, variety);
  std::vector<double> weights(instance.clients(), 0.0);
  weights.back() = 1 + seed % 3;
  instance.set_weights(weights);
  return instance;
}

/// Each client has a few cheap sites at random, which gives set covers whose LP is weak.
Instance scattered_instance(int seed, int clients, int sites, int p) {
  bnc::Random random(seed);
  std::vector<double> costs(clients * sites);
  for (double& cost : costs) cost = static_cast<double>(random() % 1000);
  Instance instance(clients, sites, std::move(costs), p);
  instance.set_weights(make_weights("center", clients));
  return instance;
}

Options cover_options(bool with_heuristic) {
  Options options;
  options.method = "cover";
  options.threads = 1;
  options.heuristic = with_heuristic ? "grasp" : "none";
  return options;
}

/// Calls check(problem, cover, radius, the solutions within it, monitor) for radii around the optimum.
template <typename Check>
void for_each_cover(Check check) {
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = seed % 2 == 0 ? center_instance(seed / 2) : scattered_instance(seed, 30, 10, 3);
    const std::vector<Solution> solutions = testing::all_solutions(instance);
    if (solutions.empty()) continue;
    bnc::Monitor monitor(1);
    const Problem problem(instance, monitor);
    std::vector<int> clients(problem.clients());
    std::iota(clients.begin(), clients.end(), 0);
    const double optimum = radius_of(testing::best_solution(instance));
    for (const double radius :
         {optimum - 40, level_below(problem, optimum), optimum, radius_of(solutions[0])}) {
      std::vector<Solution> within;
      std::copy_if(solutions.begin(), solutions.end(), std::back_inserter(within),
                   [&](const Solution& solution) { return radius_of(solution) <= radius; });
      check(problem, SetCover(problem, clients, radius, monitor), radius, within, monitor);
    }
  }
}

TEST(SetCover, ReductionsKeepAStandInForEverySolution) {
  int reduced = 0;
  for_each_cover([&](const Problem& problem, const SetCover& cover, double radius,
                     const std::vector<Solution>& within, bnc::Monitor&) {
    for (const Solution& solution : within) {
      ASSERT_FALSE(cover.is_refuted());
      const std::vector<int> columns = cover.columns_for(solution.open_sites);
      ASSERT_LE(std::ssize(columns), cover.budget());
      ASSERT_TRUE(cover.is_covered_by(columns));
      const Solution restored = complete(problem, cover.sites_of(columns));
      EXPECT_LE(radius_of(restored), radius);
      EXPECT_LT(problem.objective(restored.open_sites), kMissing);
    }
    reduced +=
        cover.rows() > 0 && cover.rows() < problem.clients() && cover.columns() < problem.sites() ? 1 : 0;
  });
  EXPECT_GT(reduced, 50);
}

TEST(SetCover, DualsRefuteOnlyCoversWithoutASolution) {
  int refuted = 0;
  for_each_cover([&](const Problem&, const SetCover& cover, double, const std::vector<Solution>& within,
                     bnc::Monitor& monitor) {
    if (cover.is_refuted() || !duals_refute(cover, monitor)) return;
    EXPECT_TRUE(within.empty());
    ++refuted;
  });
  EXPECT_GT(refuted, 20);
}

TEST(SetCover, WeightingFindsTheCoversThatExist) {
  for_each_cover([&](const Problem&, const SetCover& cover, double, const std::vector<Solution>& within,
                     bnc::Monitor& monitor) {
    if (cover.is_refuted()) return;
    const auto columns = heuristics::make_weighting(1, monitor)->find(cover, {}, 1);
    ASSERT_EQ(columns.has_value(), !within.empty());
    EXPECT_TRUE(!columns || (cover.is_covered_by(*columns) && std::ssize(*columns) <= cover.budget()));
  });
}

TEST(CoverMethod, AgreesWithEnumeration) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = seed % 6 == 5 ? scattered_instance(seed, 50, 12, 4) : center_instance(seed);
    Options options = cover_options(seed % 4 == 0);
    options.threads = seed % 5 == 0 ? 2 : 1;
    testing::expect_optimal(instance, options);
  }
}

TEST(CoverMethod, AgreesWithEnumerationWhenAllClientsAreThereFromTheStart) {
  for (int seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    testing::expect_optimal(scattered_instance(seed, 60, 34, 32), cover_options(seed % 2 == 0));
  }
}

TEST(CoverMethod, AutoChoosesItForRangeUnderFreeSelfServiceOnly) {
  for (const double own_cost : {1.0, 9.0}) {
    std::vector<double> costs;
    for (int pair = 0; pair < 64; ++pair) costs.push_back(pair % 9 == 0 ? 1 : 2 + pair * pair % 17);
    costs[0] = own_cost;
    Instance instance(8, 8, costs, 3);
    instance.set_weights(make_weights("range", 8));
    EXPECT_EQ(solve(instance).method == "cover", own_cost == 1);
    testing::expect_optimal(instance, {});
  }
}

TEST(CoverMethod, RefusesOtherWeights) {
  EXPECT_THROW((void)solve(Instance(3, 2, {1, 2, 3, 4, 5, 6}, 1), cover_options(true)), InputError);
}

TEST(CoverMethod, BoundsHoldAtANodeLimitAndForTheRelaxation) {
  int stopped = 0;
  for (int seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = scattered_instance(seed, 80, 30, 6);
    const double optimum = solve(instance, cover_options(true)).solution.value().objective;
    Options options = cover_options(false);
    options.node_limit = 1 + seed;
    const Result limited = solve(instance, options);
    stopped += limited.status == Status::kNodeLimit ? 1 : 0;
    EXPECT_LE(limited.bound.value(), optimum);

    options.node_limit.reset();
    options.relax = true;
    const Result relaxed = solve(instance, options);
    EXPECT_EQ(relaxed.status, Status::kRelaxed);
    EXPECT_LE(relaxed.bound.value(), optimum);
    EXPECT_GT(relaxed.bound.value(), optimum / 2);
  }
  EXPECT_GT(stopped, 5);
}

}  // namespace
}  // namespace domp::cover
