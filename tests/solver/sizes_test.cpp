#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "domp/error.hpp"
#include "solver/export.hpp"
#include "support/maps.hpp"

namespace domp {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

/// It has more pairs than a matrix may.
Instance country(int p) { return testing::map_instance(3, 16'000, p); }

TEST(Sizes, WhatNeedsAllPairsSaysSo) {
  Instance instance = country(4000);
  Options options;
  options.method = "paths";
  EXPECT_THAT([&] { (void)solve(instance, options); },
              ThrowsMessage<InputError>(HasSubstr("method paths needs all pairs")));
  EXPECT_THAT([&] { (void)solver::export_model(instance, {}); },
              ThrowsMessage<InputError>(HasSubstr("needs all pairs")));
  instance.set_lambda("gini");
  EXPECT_THAT([&] { (void)solve(instance); },
              ThrowsMessage<InputError>(HasSubstr("negative weight needs all pairs")));
}

TEST(Sizes, TooFewOpenSitesAreRefusedWithTheLeastNumber) {
  EXPECT_THAT([&] { (void)solve(country(5)); },
              ThrowsMessage<InputError>(HasSubstr("it must be at least 6")));
}

/// Clients lie in threes along a line, 1 apart, and each three far from the next. Their middles are optimal.
TEST(Sizes, MorePairsThanAMatrixHoldsAreSolved) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "it takes minutes under AddressSanitizer";
#endif
  constexpr int kThrees = 5400;
  std::vector<Location> places;
  std::vector<Road> roads;
  std::vector<int> nodes;
  for (int node = 0; node < 3 * kThrees; ++node) {
    places.push_back({places.empty() ? 0 : places.back().x + (node % 3 == 0 ? 50 : 1), 0});
    if (node > 0) roads.push_back({node - 1, node, places[node].x - places[node - 1].x});
    nodes.push_back(node);
  }
  Options options;
  options.grasp_iterations = 1;
  Instance graph = Instance::from_graph(3 * kThrees, roads, nodes, nodes, kThrees);
  EXPECT_EQ(solve(Instance::from_points(places, places, kThrees), options).bound, 2 * kThrees);
  graph.set_lambda("center");
  EXPECT_EQ(solve(graph).bound, 1);
}

}  // namespace
}  // namespace domp
