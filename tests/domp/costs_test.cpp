#include <gtest/gtest.h>

#include "domp/error.hpp"
#include "domp/problem.hpp"
#include "support/sources.hpp"

namespace domp {
namespace {

TEST(Costs, EachSourceGivesTheCostsOfItsMatrix) {
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const testing::Twins twins = testing::twin_instances(seed, 50);
    const Instance dense = twins.dense();
    for (int client = 0; client < dense.clients(); ++client) {
      ASSERT_TRUE(std::ranges::equal(twins.own.costs_of(client), dense.costs_of(client)));
      ASSERT_EQ(twins.own.cost(client, client % dense.sites()), dense.cost(client, client % dense.sites()));
    }
    const std::vector<int> open = {1, 2, dense.sites() - 1 - seed % 9};
    const Solution own = evaluate(twins.own, open);
    const Solution expected = evaluate(dense, open);
    EXPECT_EQ(own.objective, expected.objective);
    // An adjustment leaves its ties to the journeys.
    if (seed % 4 != 3) {
      EXPECT_TRUE(std::ranges::equal(own.assignments, expected.assignments, {}, &Assignment::site,
                                     &Assignment::site));
    }
  }
}

TEST(Costs, ListsThatGrowEndAsThoseOfTheMatrix) {
  int grown = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    testing::Twins twins = testing::twin_instances(seed, 60);
    twins.own.set_p(15);
    Instance dense = twins.dense();
    for (Instance* instance : {&twins.own, &dense}) instance->set_site_state(seed % 20, SiteState::kClosed);
    bnc::Monitor monitor(1);
    const Problem own(twins.own, monitor);
    const Problem expected(dense, monitor);
    // A step that is too large would prune optimal solutions.
    EXPECT_TRUE(own.step() == 0 || (expected.step() > 0 && std::fmod(expected.step(), own.step()) == 0));
    for (int client = 0; client < dense.clients(); ++client) {
      const SiteOrder order = own.order(client);
      ASSERT_EQ(order.size(), expected.order(client).size());
      grown += order.listed() < order.size() ? 1 : 0;
      ASSERT_EQ(order.place_of(7), expected.order(client).place_of(7));
      std::vector<int> sites;
      for (int place = 0; place < order.size(); ++place) {
        ASSERT_EQ(order.cost(place), expected.order(client).cost(place));
        ASSERT_EQ(order.cost(place), dense.cost(client, order[place]));
        sites.push_back(order[place]);
      }
      ASSERT_TRUE(std::ranges::is_permutation(sites, expected.sites_by_cost(client)));
      ASSERT_TRUE(order.empty() || own.ceiling(client) >= expected.ceiling(client));
    }
  }
  EXPECT_GT(grown, 500);
}

TEST(Costs, DistancesFollowTheirDefinitions) {
  const auto cost = [](Location from, Location to, Distance distance) {
    return Instance::from_points({from}, {to}, 1, distance).cost(0, 0);
  };
  EXPECT_EQ(cost({1, 1}, {4, 5}, {}), 5);
  EXPECT_EQ(cost({1, 1}, {4, 5}, {Distance::Metric::kManhattan}), 7);
  EXPECT_EQ(cost({1, 1}, {4, 5}, {Distance::Metric::kMaximum}), 4);
  // Two degrees of the equator, across the date line.
  EXPECT_EQ(cost({179, 0}, {-179, 0}, {Distance::Metric::kGreatCircle, Distance::Rounding::kNearest}),
            222'390);
}

TEST(Costs, BadPairsPointsAndRoadsAreRefused) {
  EXPECT_THROW((void)Instance::from_pairs(2, 2, {{0, 2, 1}}, 1), InputError);
  EXPECT_THROW((void)Instance::from_pairs(2, 2, {{0, 1, 1}, {0, 1, 2}}, 1), InputError);
  EXPECT_THROW((void)Instance::from_pairs(2, 2, {{0, 1, std::nan("")}}, 1), InputError);
  EXPECT_THROW((void)Instance::from_points({{0, kMissing}}, {{0, 0}}, 1), InputError);
  EXPECT_THROW((void)Instance::from_points({{0, 0}}, {}, 1), InputError);
  EXPECT_THROW((void)Instance::from_graph(2, {{0, 2, 1}}, {0}, {1}, 1), InputError);
  EXPECT_THROW((void)Instance::from_graph(2, {{0, 1, -1}}, {0}, {1}, 1), InputError);
  EXPECT_THROW((void)Instance::from_graph(2, {{0, 1, 1}}, {0}, {2}, 1), InputError);
}

}  // namespace
}  // namespace domp
