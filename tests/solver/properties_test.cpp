// Seeded properties of whole solves. DOMP_PROPERTY_CASES sets the number of seeds of the first test, and the
// others scale with it.
#include <gtest/gtest.h>

#include <cstdlib>
#include <numeric>

#include "bnc/branching.hpp"
#include "bnc/named.hpp"
#include "bnc/node.hpp"
#include "solver/method.hpp"
#include "support/centrum.hpp"
#include "support/expect_optimal.hpp"
#include "support/shapes.hpp"
#include "support/sources.hpp"

namespace domp {
namespace {

int property_cases(int one_in = 1) {
  const char* chosen = std::getenv("DOMP_PROPERTY_CASES");
  return (chosen != nullptr ? std::atoi(chosen) : 600) / one_in;
}

/// The general methods, with settings that vary with the seed. Mostly the bounds have to do all the work.
Options varied_options(int seed,
                       const std::vector<std::string>& methods = {"auto", "counts", "paths", "packing"}) {
  std::mt19937 random(seed);
  const auto pick = [&](const std::vector<std::string>& names) { return names[random() % names.size()]; };
  Options options;
  options.method = pick(methods);
  options.heuristic = pick({"none", "none", "grasp"});
  options.enumeration = random() % 4 == 0;
  options.threads = random() % 8 == 0 ? 2 : 1;
  options.seed = seed;
  if (random() % 2 == 0) return options;
  options.branching = pick(bnc::names_of(bnc::branching_rules()));
  options.node_selection = pick(bnc::names_of(bnc::node_selections()));
  options.branch_on = pick({"auto", "sites", "counts"});
  options.cut_selection = pick({"auto", "all"});
  options.probing_effort = static_cast<double>(random() % 2);
  options.probing_depth = static_cast<int>(random() % 3);
  options.restarts = random() % 3 != 0;
  options.reduced_cost_fixing = random() % 3 != 0;
  return options;
}

Instance varied_instance(int seed) {
  // Without enumeration, negative weights need far larger trees.
  if (seed % 3 == 0)
    return testing::random_instance(seed, {.most_clients = 7, .most_sites = 8, .negative_weights = true});
  return testing::random_instance(seed, {.most_clients = 11, .most_sites = 10});
}

/// The same weights and p, with each cost given by the function.
template <typename Cost>
Instance with_costs(const Instance& instance, Cost cost) {
  std::vector<double> costs;
  for (int client = 0; client < instance.clients(); ++client) {
    for (int site = 0; site < instance.sites(); ++site) costs.push_back(cost(client, site));
  }
  Instance changed(instance.clients(), instance.sites(), costs, instance.p());
  changed.set_weights({instance.weights().begin(), instance.weights().end()});
  return changed;
}

double proved_optimum(const Instance& instance, const Options& options) {
  const Result result = solve(instance, options);
  EXPECT_EQ(result.status, Status::kOptimal);
  return result.solution.value().objective;
}

/// Beyond enumeration: at least 10,000 sets of sites.
Instance mid_size_instance(int seed, int clients) {
  for (int attempt = seed * 1000;; ++attempt) {
    Instance instance = testing::random_instance(
        attempt, {.most_clients = clients, .most_sites = 24, .missing_pairs = false, .forced_sites = false});
    const bool has_many_sets = instance.sites() >= 20 && instance.p() >= 5 && instance.p() <= 12;
    if (has_many_sets && instance.clients() >= clients * 3 / 4) return instance;
  }
}

TEST(Properties, SolvesAgreeWithEnumeration) {
  for (int seed = 0; seed < property_cases(); ++seed) {
    SCOPED_TRACE(seed);
    ASSERT_NO_THROW(testing::expect_optimal(varied_instance(seed), varied_options(seed)));
  }
}

TEST(Properties, EveryShapeOfWeightsAgreesWithEnumeration) {
  for (int seed = 0; seed < property_cases(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance =
        testing::with_shape(testing::random_instance(seed, {.most_clients = 14, .most_sites = 10}), seed);
    ASSERT_NO_THROW(testing::expect_optimal(instance, varied_options(seed, {"median"})));
  }
}

TEST(Properties, EachSourceOfCostsAgreesWithEnumerationOfItsMatrix) {
  const std::vector<std::string> lambdas = {"median",        "center", "centrum:30%", "trimmed:0:20%",
                                            "percentile:70", "rising", "range"};
  for (int seed = 0; seed < property_cases(2); ++seed) {
    SCOPED_TRACE(seed);
    testing::Twins twins = testing::twin_instances(seed, 11);
    twins.own.set_p(1 + seed / 7 % (twins.own.sites() - 1));
    Instance dense = twins.dense();
    std::vector<double> demands(seed % 5 == 0 ? dense.clients() : 0);
    for (std::size_t client = 0; client < demands.size(); ++client)
      demands[client] = static_cast<double>((client + 1) % 3 * 2);
    for (Instance* instance : {&twins.own, &dense}) {
      instance->set_demands(demands);
      instance->set_lambda(lambdas[seed % lambdas.size()]);
      if (seed % 11 < 3) instance->set_site_state(1, seed % 11 == 0 ? SiteState::kOpen : SiteState::kClosed);
    }
    const Options options =
        demands.empty()
            ? varied_options(seed, {"auto", "auto", "auto", "counts", "paths", "packing", "sites"})
            : varied_options(seed, {"auto"});
    ASSERT_NO_THROW(testing::expect_optimal(twins.own, options, testing::best_solution(dense)));
  }
}

/// Here the lists start short, and grow.
TEST(Properties, EachSourceOfCostsAgreesWithItsMatrixBeyondEnumeration) {
  const std::vector<std::string> lambdas = {"median", "center", "centrum:20%", "trimmed:0:10%",
                                            "percentile:90"};
  for (int seed = 0; seed < property_cases(20); ++seed) {
    SCOPED_TRACE(seed);
    testing::Twins twins = testing::twin_instances(seed, 36);
    twins.own.set_p(8 + seed % 4);
    Instance dense = twins.dense();
    for (Instance* instance : {&twins.own, &dense}) instance->set_lambda(lambdas[seed % lambdas.size()]);
    Options options;
    options.heuristic = seed % 2 == 0 ? "none" : "grasp";
    options.method = seed % lambdas.size() == 1 ? "cover" : "median";
    ASSERT_NO_THROW(testing::expect_optimal(twins.own, options, solve(dense).solution.value_or(Solution())));
  }
}

/// The second-best solution makes the cutoff as low as it can be while the optimum is still to be found, so
/// every rule that fixes or prunes is at its most aggressive.
TEST(Properties, MiddlingInstancesAgreeFromAnyStartAndWithPadding) {
  for (int seed = 0; seed < property_cases(30); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::middling_instance(seed);
    const std::vector<Solution> solutions = testing::all_solutions(instance);
    Solution best;
    for (const Solution& solution : solutions) best = solution.objective < best.objective ? solution : best;
    Options options = varied_options(seed, {"median", "median", "auto"});
    ASSERT_NO_THROW(testing::expect_optimal(instance, options, best));
    options.start = testing::second_best_sites(solutions, best.objective);
    options.heuristic = "none";
    ASSERT_NO_THROW(testing::expect_optimal(instance, options, best));
    const int added = 12;
    for (int site = instance.sites(); site < instance.sites() + added; ++site) {
      for (std::vector<int>* sites : {&options.start, &best.open_sites}) {
        if (!sites->empty()) sites->push_back(site);
      }
    }
    if (seed % 4 == 0) options.method = "paths";
    options.enumeration = options.enumeration || options.method == "paths";
    ASSERT_NO_THROW(testing::expect_optimal(testing::padded_with_open_sites(instance, added), options, best));
  }
}

TEST(Properties, SmallInstancesAgreeFromTheSecondBestSolution) {
  for (int seed = 0; seed < property_cases(2); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = varied_instance(seed);
    Options options = seed % 3 == 1 ? varied_options(seed, {"median"}) : varied_options(seed);
    options.heuristic = "none";
    options.start = testing::second_best_sites(testing::all_solutions(instance),
                                               testing::best_solution(instance).objective);
    ASSERT_NO_THROW(testing::expect_optimal(instance, options));
  }
}

TEST(Properties, NoScaleOrOffsetOfTheCostsRaisesAFalseAlarm) {
  for (int seed = 0; seed < property_cases(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance shape =
        testing::random_instance(seed, {.most_clients = 10, .most_sites = 8, .forced_sites = false});
    const Instance plain = seed % 4 == 0   ? testing::with_centrum(shape, seed / 4)
                           : seed % 4 == 1 ? shape
                                           : testing::with_shape(shape, seed);
    const int kind = seed / 4 % 5;
    const Instance changed = with_costs(plain, [&](int client, int site) {
      const double cost = plain.cost(client, site);
      const bool is_odd = (client * 7 + site * 3 + seed) % 5 == 0;
      const std::vector<double> kinds = {cost * 1e-120, cost * 1e80, cost - 1e12, is_odd ? -1e12 : cost,
                                         is_odd ? 1e12 : cost};
      return kinds[kind];
    });
    ASSERT_NO_THROW(testing::expect_optimal(
        changed, varied_options(seed, {"auto", "median", "median", "paths", "counts", "packing"})));
  }
}

TEST(Properties, CostsFromABillionthToATrillionMayShareAMatrix) {
  for (int seed = 0; seed < property_cases(3); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plain = varied_instance(seed);
    std::mt19937 random(seed);
    const std::vector<std::vector<double>> mixes = {
        {1e-9}, {1, 1, 1e9}, {1e-9, 1, 1e12}, {1e-9, 1e-9, 1e12}, {1e12}};
    const std::vector<double>& scales = mixes[seed % mixes.size()];
    const Instance mixed = with_costs(plain, [&](int /*client*/, int /*site*/) {
      return scales[random() % scales.size()] * static_cast<double>(1 + random() % 9);
    });
    ASSERT_NO_THROW(testing::expect_optimal(mixed, varied_options(seed)));
  }
}

TEST(Properties, IntegersAreExactUpToTwoToThe53) {
  for (int seed = 0; seed < property_cases(10); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Instance shape = testing::random_instance(seed, {.most_sites = 7, .real_data = false});
    double total_weight = 1;
    for (const double weight : shape.weights()) total_weight += weight;
    for (const double size : {0x1p52, 0x1p56}) {
      const Instance large = with_costs(shape, [&](int /*client*/, int /*site*/) {
        return std::floor(size / total_weight) - static_cast<double>(random() % 4);
      });
      ASSERT_NO_THROW(testing::expect_optimal(large, varied_options(seed)));
      ASSERT_EQ(solve(large, varied_options(seed)).exact, size < 0x1p53);
    }
  }
}

TEST(Properties, FailuresOfTheLpLoseNothing) {
  int injected = 0;
  for (int seed = 0; seed < property_cases(6); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::random_instance(seed, {.most_sites = 7, .missing_pairs = false});
    const Solution best = testing::best_solution(instance);
    Options options;
    options.method = std::vector{"counts", "rowgen", "woc-cuts", "rowcol", "price"}[seed % 5];
    options.heuristic = "none";
    options.threads = 1;
    options.debug_solution = best.open_sites;
    std::mt19937 random(seed);
    const Result result = solver::solve_with_faults(instance, options, {}, [&] {
      const bool fails = seed % 7 == 0 || random() % 2 == 0;
      injected += fails ? 1 : 0;
      return fails;
    });
    ASSERT_EQ(result.status, Status::kOptimal);
    ASSERT_NEAR(result.solution->objective, best.objective, 1e-6 * std::abs(best.objective));
  }
  EXPECT_GT(injected, property_cases(6));
}

TEST(Properties, TheOptimumSurvivesPermutingAndFollowsScaling) {
  for (int seed = 0; seed < property_cases(40); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = mid_size_instance(seed, 24);
    std::vector<int> clients(instance.clients());
    std::vector<int> sites(instance.sites());
    std::iota(clients.begin(), clients.end(), 0);
    std::iota(sites.begin(), sites.end(), 0);
    std::mt19937 random(seed);
    std::shuffle(clients.begin(), clients.end(), random);
    std::shuffle(sites.begin(), sites.end(), random);
    const double factor = std::vector{1.0, 7.0, 1e-5}[seed % 3];
    const Instance twin = with_costs(
        instance, [&](int client, int site) { return factor * instance.cost(clients[client], sites[site]); });
    Options options;
    options.heuristic = "none";
    const double optimum = factor * proved_optimum(instance, options);
    ASSERT_NEAR(proved_optimum(twin, options), optimum, 1e-6 * std::abs(optimum));
  }
}

TEST(Properties, TheMethodsAgreeBeyondEnumeration) {
  for (int seed = 0; seed < property_cases(100); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = mid_size_instance(seed, 14);
    Options options;
    options.method = "paths";
    options.heuristic = "none";
    const double optimum = proved_optimum(instance, options);
    for (const char* method : {"counts", "rowgen"}) {
      options.method = method;
      ASSERT_NEAR(proved_optimum(instance, options), optimum, 1e-6 * std::abs(optimum)) << method;
    }
  }
}

TEST(Properties, WhereverARunStopsTheOptimumIsBracketed) {
  int stopped = 0;
  for (int seed = 0; seed < property_cases(2); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = varied_instance(seed);
    const double optimum = testing::best_solution(instance).objective;
    Options options = varied_options(seed);
    if (seed % 5 == 0 && seed % 3 != 0)
      options.method = std::vector{"rowgen", "woc", "rowcol", "price"}[seed / 5 % 4];
    if (seed % 3 == 1 && seed % 5 != 0) options.method = "median";
    if (seed % 7 == 0) options.node_limit = seed % 4;
    if (seed % 11 == 0) options.gap = 0.2;
    std::atomic<bool> cancel = false;
    int events_left = seed % 9;
    Callbacks callbacks;
    callbacks.cancel = &cancel;
    callbacks.on_node = [&](const NodeReport& /*node*/) { cancel = cancel || --events_left < 0; };
    callbacks.on_progress = [&](const Progress& progress) {
      EXPECT_LE(progress.bound.value_or(-kMissing), optimum + 1e-6 * std::abs(optimum));
      cancel = cancel || --events_left < 0;
    };
    const Result result = solve(instance, options, callbacks);
    stopped += result.status != Status::kOptimal && result.status != Status::kInfeasible ? 1 : 0;
    ASSERT_TRUE(result.status != Status::kInfeasible || optimum == kMissing);
    ASSERT_LE(result.bound.value_or(-kMissing), optimum + (result.exact ? 0 : 1e-6 * std::abs(optimum)));
    ASSERT_GE(result.solution.value_or(Solution()).objective, optimum);
  }
  EXPECT_GT(stopped, property_cases(10));
}

}  // namespace
}  // namespace domp
