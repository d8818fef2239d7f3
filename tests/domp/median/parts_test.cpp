#include <gtest/gtest.h>

#include <map>
#include <numeric>

#include "domp/median/centrum_formulation.hpp"
#include "domp/median/parts/merging.hpp"
#include "domp/solve.hpp"
#include "heuristics/rounding.hpp"
#include "support/instances.hpp"
#include "support/maps.hpp"

namespace domp::median {
namespace {

TEST(Knapsack, AgreesWithATableOverTheTotals) {
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    bnc::Random random(seed);
    const Units spread = std::vector<Units>{3, 50, Units{1} << 50U}[seed % 3];
    std::vector<std::vector<CountCost>> parts(1 + random() % 9);
    std::map<int, Units> least = {{0, 0}};
    for (std::vector<CountCost>& part : parts) {
      for (int count = static_cast<int>(random() % 3); count < 8; count += 1 + static_cast<int>(random() % 3))
        part.push_back({count, static_cast<Units>(random() % spread) - count * spread / 3});
      std::map<int, Units> next;
      for (const auto& [total, cost] : least) {
        for (const CountCost& own : part) {
          Units& entry = next.try_emplace(total + own.count, cost + own.cost).first->second;
          entry = std::min(entry, cost + own.cost);
        }
      }
      least = next;
    }
    for (const auto& [total, cost] : least) {
      const Allotment allotment =
          allot(std::vector<std::span<const CountCost>>(parts.begin(), parts.end()), total);
      ASSERT_EQ(allotment.cost, cost);
      ASSERT_EQ(std::accumulate(allotment.counts.begin(), allotment.counts.end(), 0), total);
    }
  }
}

/// Never finds anything, so that the parts' trees must.
struct Idle : bnc::PrimalHeuristic {
  [[nodiscard]] std::string_view name() const override { return "idle"; }
  void run(bnc::Point /*point*/, bnc::Random& /*random*/, bnc::Scoreboard& /*scoreboard*/) const override {}
};

/// The steps of the solver, from a given solution, with nothing that improves it but the parts.
struct PartsOf {
  PartsOf(const Instance& instance, const std::vector<int>& start, int seed)
      : monitor(1 + seed % 5 / 4), problem(instance, monitor) {
    scoreboard.offer(problem.objective(start), start, "start");
    tools.make_heuristic = [this, seed](const Problem& part) {
      return seed % 3 == 0 ? std::make_shared<Idle>() : heuristics::make_rounding(part, monitor);
    };
    tools.polish = [this](bnc::Point point) {
      std::vector<int> sites;
      for (int site = 0; site < problem.sites(); ++site) {
        if (point[site] == 1) sites.push_back(site);
      }
      if (charges) scoreboard.offer(problem.objective(sites), sites, "parts");
    };
    if (root.solve(seed % 2 == 0, tools.polish, scoreboard, monitor)) charges.emplace(root, monitor);
  }

  bnc::Monitor monitor;
  Problem problem;
  bnc::Scoreboard scoreboard{problem.step()};
  CentrumWeights weights = as_centrum(problem).value();
  std::vector<Group> groups = group_clients(problem, monitor);
  WholeRoot root = {problem, groups, centrum_transform(problem, weights, 0, 0)};
  PartTools tools = {monitor, centrum_settings(problem, weights), {}, {}};
  std::optional<WholeCharges> charges;
};

Instance equal_weights_instance(int seed) {
  Instance instance = testing::random_instance(seed, {.most_clients = 24, .most_sites = 11});
  instance.set_weights(std::vector<double>(instance.clients(), 1 + seed % 3));
  if (seed % 4 != 3) return instance;
  std::vector<double> demands(instance.clients());
  for (int client = 0; client < instance.clients(); ++client)
    demands[client] = (1 + (client * seed) % 7) * (seed % 8 == 3 ? 1 : 0.3);
  instance.set_lambda("median");
  instance.set_demands(demands);
  return instance;
}

/// Each part starts as one cell, and the incumbent is poor, or as good as it can be without being optimal.
TEST(Parts, AgreeWithEnumeration) {
  int closed = 0;
  int merged = 0;
  for (int seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = equal_weights_instance(seed);
    const std::vector<Solution> solutions = testing::all_solutions(instance);
    if (solutions.empty()) continue;
    const double optimum = std::ranges::min(solutions, {}, &Solution::objective).objective;
    const std::vector<int> second = testing::second_best_sites(solutions, optimum);
    PartsOf parts(instance, seed % 7 < 3 && !second.empty() ? second : solutions.front().open_sites, seed);
    if (!parts.charges || !parts.charges->fits()) continue;
    const RegionSearch regions(*parts.charges, parts.tools);
    const double tolerance = parts.problem.step() > 0 ? 0 : 1e-6 * std::abs(optimum);
    solve_by_parts(*parts.charges, parts.tools, regions,
                   {.first_sizes = {1, 1}, .debug_objective = optimum + tolerance}, parts.scoreboard);
    ASSERT_LE(parts.scoreboard.bound(), optimum + tolerance);
    // Only an objective whose terms cancel can ask for more digits than the units have.
    ASSERT_TRUE(parts.scoreboard.closed() || (parts.problem.least_cost() < 0 && tolerance > 0));
    ++closed;
    merged += parts.monitor.tallies().at("merging").successes > 0 ? 1 : 0;
  }
  EXPECT_GT(closed, 150);
  EXPECT_GT(merged, 10);
}

TEST(Parts, AgreeWithOneTreeOnMaps) {
  int by_parts = 0;
  int confirmed = 0;
  for (int seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = testing::map_instance(seed, 360, 60 + 5 * seed);
    if (seed % 3 == 2) {
      instance.set_site_state(seed, SiteState::kOpen);
      instance.set_site_state(seed + 1, SiteState::kClosed);
    }
    Options options;
    options.threads = 1 + seed / 2 % 2;
    const Result result = solve(instance, options);
    ASSERT_EQ(result.status, Status::kOptimal);
    by_parts += static_cast<int>(
        std::ranges::count(result.statistics.components, "parts", &ComponentStatistics::name));

    // Among ties one tree can grow without end, so it has a limit.
    options.threads = 1;
    options.heuristic = "none";
    options.start = result.solution.value().open_sites;
    options.node_limit = 1000;
    const Result whole = solve(instance, options);
    EXPECT_GE(whole.solution.value().objective, result.bound.value() * (1 - 1e-6));
    confirmed += whole.status == Status::kOptimal ? 1 : 0;
  }
  EXPECT_GE(by_parts, 2);
  EXPECT_GE(confirmed, 6);
}

/// One of its parts takes hundreds of nodes, where the whole takes sixty.
TEST(Parts, LeaveTiesToATreeOfTheWhole) {
  Options options;
  options.threads = 1;
  options.grasp_iterations = 1;
  const Result result = solve(testing::map_instance(1245, 360, 85), options);
  EXPECT_EQ(result.bound, 338);
  EXPECT_LT(result.statistics.nodes, 600);
}

TEST(RegionSearch, TakesAPoorSolutionToTheOptimum) {
  const Instance instance = testing::map_instance(3, 400, 80);
  Options rough;
  rough.node_limit = 0;
  rough.grasp_iterations = 1;
  std::vector<int> start = solve(instance, rough).solution.value().open_sites;
  for (int site = 0, moved = 0; moved < 10; ++site) {
    if (std::ranges::count(start, site) == 0) start[7 * moved++] = site;
  }
  PartsOf parts(instance, start, 1);
  bnc::Random random(1);
  RegionSearch(parts.charges.value(), parts.tools).improve(6, random, parts.scoreboard);
  EXPECT_EQ(parts.scoreboard.objective(), solve(instance).solution.value().objective);
}

}  // namespace
}  // namespace domp::median
