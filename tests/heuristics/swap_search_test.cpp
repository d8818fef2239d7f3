#include "heuristics/swap_search.hpp"

#include <gtest/gtest.h>

#include "heuristics/grasp.hpp"
#include "heuristics/kicking.hpp"
#include "heuristics/rounding.hpp"
#include "support/demands.hpp"
#include "support/instances.hpp"
#include "support/maps.hpp"

namespace domp::heuristics {
namespace {

/// An instance as the heuristics get it.
struct Setting {
  explicit Setting(const Instance& instance, int threads = 1)
      : monitor(threads), problem(instance, monitor) {}

  [[nodiscard]] bool every_client_has_a_site() const {
    for (int client = 0; client < problem.clients(); ++client) {
      if (problem.sites_by_cost(client).empty()) return false;
    }
    return true;
  }

  bnc::Monitor monitor;
  Problem problem;
  bnc::Scoreboard scoreboard{problem.step()};
};

void expect_score(const Instance& instance, const std::vector<int>& sites, Score score) {
  const Solution solution = evaluate(instance, sites);
  const auto is_unserved = [](const Assignment& assignment) { return assignment.site < 0; };
  ASSERT_EQ(score.unserved,
            std::count_if(solution.assignments.begin(), solution.assignments.end(), is_unserved));
  if (score.unserved == 0) {
    EXPECT_NEAR(score.cost, solution.objective, 1e-9 * (1 + std::abs(solution.objective)));
  }
}

std::vector<int> swapped(std::vector<int> sites, int in, int out) {
  std::replace(sites.begin(), sites.end(), out, in);
  return sites;
}

bool can_open(const Problem& problem, const SwapState& state, int site) {
  return !state.is_open(site) && problem.site_state(site) == SiteState::kFree;
}

/// With many open sites, each has a list of its clients, and the score is a running sum.
TEST(SwapState, AdditiveScoresFollowTheObjective) {
  for (const bool is_median : {true, false}) {
    Instance instance =
        is_median ? testing::map_instance(0, 1200, 400) : testing::map_instance(0, 20'000, 6000);
    instance.set_lambda(is_median ? "median" : "centrum:20%");
    Setting setting(instance);
    SwapSearch search(setting.problem, setting.monitor);
    search.construct_spread(setting.scoreboard, "spread");
    const double start = setting.scoreboard.objective();
    expect_score(instance, search.best().sites, search.best().score);
    search.descend(1'000'000);
    const double objective = setting.problem.objective(search.best().sites);
    EXPECT_LT(objective, 0.98 * start);
    EXPECT_NEAR(search.best().score.cost, objective, (is_median ? 1e-12 : 0.01) * objective);
  }
}

TEST(Kicking, ImprovesTheIncumbentFromItsFourthCallOn) {
  Instance instance = testing::map_instance(2, 14, 3);
  instance.set_lambda("centrum:3");
  Setting setting(instance);
  const Solution worst = std::ranges::max(testing::all_solutions(instance), {}, &Solution::objective);
  setting.scoreboard.offer(worst.objective, worst.open_sites, "start");
  const auto kicking = make_kicking(setting.problem, setting.monitor);
  bnc::Random random(1);
  for (int call = 0; call < 3; ++call) kicking->run({}, random, setting.scoreboard);
  EXPECT_EQ(setting.scoreboard.objective(), worst.objective);
  kicking->run({}, random, setting.scoreboard);
  EXPECT_EQ(setting.scoreboard.objective(), testing::best_solution(instance).objective);
}

TEST(SwapState, IncrementalScoresEqualFullEvaluation) {
  int swaps = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance =
        testing::random_instance(seed, {.most_clients = 150, .most_sites = 20, .negative_weights = true});
    if (seed >= 200) {
      instance = testing::with_demands(instance, seed, static_cast<testing::Demands>(seed % 3));
      instance.set_lambda(testing::kNamedWeights[seed % testing::kNamedWeights.size()]);
    }
    Setting setting(instance);
    if (!setting.every_client_has_a_site()) continue;
    SwapState state(setting.problem, setting.monitor);
    state.load(SwapSearch(setting.problem, setting.monitor).random_sites(instance.p()));
    bnc::Random random(seed);
    for (int step = 0; step < 30; ++step) {
      const int in = static_cast<int>(random() % instance.sites());
      const int out = state.open_sites()[random() % instance.p()];
      if (!can_open(setting.problem, state, in) || state.is_pinned(out)) continue;
      const Score predicted = state.score_after(in, out);
      expect_score(instance, swapped(state.open_sites(), in, out), predicted);
      if (step % 3 == 0) continue;
      state.swap(in, out);
      EXPECT_EQ(state.score(), predicted);
      ++swaps;
    }
  }
  EXPECT_GT(swaps, 1000);
}

TEST(SwapState, EstimatesAreExactForTheMedian) {
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = testing::random_instance(
        seed, {.most_clients = 80, .most_sites = 15, .missing_pairs = false, .forced_sites = false});
    instance.set_weights(make_weights("median", instance.clients()));
    if (seed % 3 == 0) instance = testing::with_demands(instance, seed, testing::Demands::kFewWhole);
    Setting setting(instance);
    SwapState state(setting.problem, setting.monitor);
    state.load(SwapSearch(setting.problem, setting.monitor).random_sites(instance.p()));
    for (int in = 0; in < instance.sites(); ++in) {
      if (state.is_open(in)) continue;
      std::vector<Exchange> exchanges(instance.p());
      state.best_exchanges(in, kMissing, exchanges);
      for (const Exchange& exchange : exchanges) {
        const double after = evaluate(instance, swapped(state.open_sites(), in, exchange.site)).objective;
        EXPECT_NEAR(exchange.estimate, after - state.score().cost, 1e-7 * (1 + std::abs(after)));
      }
      state.swap(in, exchanges.front().site);
    }
  }
}

TEST(SwapSearch, EveryStepReportsTheTrueScoreOfAllowedSites) {
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::random_instance(
        seed, {.most_clients = 40, .most_sites = 40, .negative_weights = seed % 2 == 0});
    Setting setting(instance);
    if (!setting.every_client_has_a_site()) continue;
    SwapSearch search(setting.problem, setting.monitor);
    const auto checked_score = [&] {
      const Candidate& best = search.best();
      expect_score(instance, best.sites, best.score);
      EXPECT_EQ(setting.problem.objective(best.sites) == kMissing, best.score.unserved > 0);
      return best.score;
    };
    search.construct_cluster();
    checked_score();
    const std::vector<int> guide = search.best().sites;
    search.construct(0.5 * (seed % 3));
    const Score constructed = checked_score();
    search.descend(100'000);
    const Score descended = checked_score();
    search.iterate(20'000);
    const Score iterated = checked_score();
    search.relink(guide, 20'000);
    EXPECT_TRUE(checked_score() <= iterated && iterated <= descended && descended <= constructed);
  }
}

TEST(Grasp, NearlyAlwaysFindsTheOptimumOfSmallInstances) {
  int misses = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::random_instance(seed, {.negative_weights = seed % 2 == 0});
    Setting setting(instance, seed % 10 == 0 ? 2 : 1);
    if (!setting.every_client_has_a_site()) continue;
    run_grasp(setting.problem, {}, setting.scoreboard, setting.monitor);
    const bnc::Incumbent found = setting.scoreboard.incumbent();
    EXPECT_EQ(found.objective, setting.problem.objective(found.chosen));
    misses += found.objective > testing::best_solution(instance).objective ? 1 : 0;
  }
  EXPECT_LE(misses, 3);
}

Instance larger_instance() {
  bnc::Random random(1);
  std::vector<double> costs(120 * 120);
  for (double& cost : costs) cost = static_cast<double>(random() % 1000);
  Instance instance(120, 120, std::move(costs), 15);
  instance.set_weights(make_weights("cycle:1:5:2", 120));
  return instance;
}

TEST(Grasp, TheSeedDecidesTheAnswerOnOneThread) {
  const auto answer = [](std::uint64_t seed) {
    Setting setting(larger_instance());
    run_grasp(setting.problem, {.iterations = 1, .seed = seed}, setting.scoreboard, setting.monitor);
    return setting.scoreboard.incumbent().chosen;
  };
  EXPECT_EQ(answer(1), answer(1));
  EXPECT_FALSE(answer(1) == answer(2) && answer(1) == answer(3));
}

TEST(Grasp, EndsAtTheStopFlagWithASolution) {
  Setting setting(larger_instance());
  setting.scoreboard.on_improvement = [&](bool) { setting.monitor.stop(bnc::StopReason::kCancelled); };
  run_grasp(setting.problem, {.iterations = std::numeric_limits<int>::max()}, setting.scoreboard,
            setting.monitor);
  const bnc::Incumbent found = setting.scoreboard.incumbent();
  EXPECT_LT(found.objective, kMissing);
  EXPECT_EQ(found.objective, setting.problem.objective(found.chosen));
}

TEST(Rounding, KeepsAnOptimalPointAndRespectsForcedSites) {
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance =
        testing::random_instance(seed, {.negative_weights = true, .missing_pairs = false});
    Setting setting(instance);
    const auto rounding = make_rounding(setting.problem, setting.monitor);
    bnc::Random random(seed);
    std::vector<double> point(instance.sites(), 0.0);
    rounding->run(point, random, setting.scoreboard);
    EXPECT_LT(setting.problem.objective(setting.scoreboard.incumbent().chosen), kMissing);

    const Solution best = testing::best_solution(instance);
    for (const int site : best.open_sites) point[site] = 1;
    rounding->run(point, random, setting.scoreboard);
    EXPECT_NEAR(setting.scoreboard.objective(), best.objective, 1e-9 * std::abs(best.objective));
  }
}

}  // namespace
}  // namespace domp::heuristics
