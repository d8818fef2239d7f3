#include "domp/paths/far_clients.hpp"

#include <gtest/gtest.h>

#include "support/instances.hpp"

namespace domp::paths {
namespace {

TEST(FarClients, EverySolutionIsOnOneSideOfTheSplit) {
  int splits = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::random_instance(seed, {.most_sites = 10, .negative_weights = true});
    const std::vector<Solution> solutions = testing::all_solutions(instance);
    if (solutions.empty()) continue;
    bnc::Monitor monitor(1);
    const Problem problem(instance, monitor);
    const auto model =
        std::make_shared<const PathModel>(problem, Region(problem, std::vector(problem.clients(), kMissing)));
    const bnc::Domain domain(*model->lp());
    const std::vector<double> point(domain.columns(), 0.8);
    FarClients source(model);
    std::vector<bnc::Disjunction> found;
    source.look_at(point, 0);
    source.collect(point, domain, found);
    for (const bnc::Disjunction& split : found) {
      ++splits;
      std::vector<bnc::Domain> sides(2, domain);
      sides[0].apply(split.down);
      sides[1].apply(split.up);
      for (const Solution& solution : solutions) {
        const std::vector<double> own = model->encode(solution.open_sites).value();
        EXPECT_NE(sides[0].contains(own), sides[1].contains(own));
      }
    }
  }
  EXPECT_GT(splits, 20);
}

}  // namespace
}  // namespace domp::paths
