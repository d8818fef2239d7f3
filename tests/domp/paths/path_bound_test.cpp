#include <gtest/gtest.h>

#include "domp/paths/exact_bound.hpp"
#include "domp/paths/smoothing_schedule.hpp"
#include "support/regions.hpp"

namespace domp::paths {
namespace {

/// A chain for a random domain, with multipliers that a few stages have improved.
struct ChainCase : testing::CappedCase {
  explicit ChainCase(int seed) : CappedCase(seed, seed % 4 == 0) {
    if (solutions.empty()) return;
    model = std::make_shared<const PathModel>(problem, region());
    domain.emplace(*model->lp());
    restrict_around(model->encode(solutions[random() % 2 % solutions.size()].open_sites).value(), *domain);
    make_choice_propagator(model)->propagate(*domain, kMissing);
    EXPECT_TRUE(chain.build(*model, *domain));
    schedule.emplace(*model, solutions.front().objective);
    schedule->multipliers.rent = schedule->unit;
    chain.restrict(schedule->multipliers);
    for (int stage = 0; stage < seed % 5; ++stage) {
      dual.ascend(*model, chain, schedule->temperature, 30, schedule->multipliers, *monitor.stop_flag());
      schedule->temperature /= 2;
    }
  }

  std::shared_ptr<const PathModel> model;
  std::optional<bnc::Domain> domain;
  std::optional<SmoothingSchedule> schedule;
  Chain chain;
  CheapestPaths paths;
  SmoothDual dual;
};

TEST(PathBound, BoundsAndKeepsEverySolutionUnderTheCutoff) {
  int reductions = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    ChainCase current(seed);
    if (!current.model) continue;
    const double cutoff = current.cutoff();
    const ExactBound bound(*current.model, current.chain, current.schedule->multipliers, cutoff,
                           current.paths);
    bnc::Domain reduced = *current.domain;
    if (bound.value() <= cutoff) bound.fix(reduced);
    reductions += reduced.revision() != current.domain->revision() ? 1 : 0;
    for (const Solution& solution : current.solutions) {
      const std::vector<double> point = current.model->encode(solution.open_sites).value();
      if (solution.objective > cutoff || !current.domain->contains(point)) continue;
      ASSERT_LE(bound.value(), solution.objective);
      ASSERT_TRUE(reduced.contains(point));
    }
  }
  EXPECT_GT(reductions, 300);
}

/// The cheapest path by trying every set of steps.
double cheapest_by_enumeration(const Chain& chain, std::span<const double> weights,
                               std::span<const double> prices) {
  double best = kMissing;
  for (unsigned taken = 0; taken < 1U << chain.size(); ++taken) {
    double cost = 0;
    int count = 0;
    for (int index = 0; index < chain.size(); ++index) {
      const bool takes = (taken >> index & 1U) != 0;
      if (takes) cost += weights[count++] * chain.steps[index].cost + prices[index];
      const Row& row = chain.rows[index + 1];
      if (count < row.least || count > row.most || (!takes && chain.steps[index].is_forced)) cost = kMissing;
      if (cost == kMissing) break;
    }
    best = std::min(best, cost);
  }
  return best;
}

TEST(CheapestPaths, AgreeWithEnumeration) {
  int compared = 0;
  for (int seed = 0; seed < 300; ++seed) {
    ChainCase current(seed);
    if (!current.model || current.chain.size() > 12) continue;
    const std::vector<double> prices = current.chain.prices(current.schedule->multipliers);
    current.paths.solve(current.chain, current.model->weights_from_top(), prices);
    const double expected = cheapest_by_enumeration(current.chain, current.model->weights_from_top(), prices);
    ASSERT_NEAR(current.paths.cheapest(), expected, 1e-9 * (std::abs(expected) + current.schedule->unit))
        << seed;
    compared += current.chain.size() > 4 ? 1 : 0;
  }
  EXPECT_GT(compared, 30);
}

TEST(SmoothDual, ItsGradientIsTheSlopeOfItsValue) {
  constexpr float kStep = 1.0F / 64;
  int compared = 0;
  for (int seed = 1; seed < 300; seed += 5) {
    ChainCase current(seed);
    if (!current.model) continue;
    const std::size_t size = current.chain.size() + current.problem.clients() + 1;
    Sample at = {std::vector<float>(size), std::vector<float>(size), std::vector<float>(size)};
    current.dual.evaluate(at);
    std::vector<int> coordinates = {static_cast<int>(size) - 1};
    for (const int client : current.chain.open_clients) coordinates.push_back(current.chain.size() + client);
    for (const Link& link : current.chain.step_links) coordinates.push_back(link.from);
    for (const int coordinate : coordinates) {
      Sample above = at;
      Sample below = at;
      above.point[coordinate] = kStep;
      below.point[coordinate] = -kStep;
      current.dual.evaluate(above);
      current.dual.evaluate(below);
      ASSERT_NEAR((above.value - below.value) / (2 * kStep), at.gradient[coordinate], 1e-3) << seed;
      ++compared;
    }
  }
  EXPECT_GT(compared, 300);
}

TEST(Blocks, ExponentiateIsAccurate) {
  for (int step = 0; step < 1000; ++step) {
    const double x = 0.137 * step - 99;
    Block block = filled(x);
    exponentiate(block.lanes);
    ASSERT_NEAR(block.lanes[step % kLanes] / std::exp(x), 1, 1e-8);
  }
}

}  // namespace
}  // namespace domp::paths
