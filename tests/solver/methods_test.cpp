// What the methods declare, and what `auto` makes of it.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "domp/error.hpp"
#include "solver/method.hpp"
#include "support/centrum.hpp"
#include "support/expect_optimal.hpp"
#include "support/shapes.hpp"

namespace domp::solver {
namespace {

TEST(Methods, AnOptionThatIsSaidToBeIgnoredChangesNothing) {
  const std::map<std::string, std::string> changes = {{"separation", "pool"},
                                                      {"violation", "1.9"},
                                                      {"preprocess", "none"},
                                                      {"branch-on", "sites"},
                                                      {"cut-selection", "all"},
                                                      {"cut-rounds", "0"},
                                                      {"cut-depth", "3"},
                                                      {"cut-age", "0"},
                                                      {"probing-effort", "0"},
                                                      {"probing-depth", "5"},
                                                      {"reduced-cost-fixing", "off"},
                                                      {"restarts", "off"},
                                                      {"enumeration", "off"}};
  int ignored = 0;
  for (const Method& method : methods()) {
    for (const std::string_view name : method.options)
      EXPECT_TRUE(changes.contains(std::string(name))) << name;
    Instance instance = testing::random_instance(4, {.real_data = false, .missing_pairs = false});
    if (method.weights != Weights::kNonnegative) instance = testing::branching_instance(2);
    instance.set_weights(
        make_weights(method.weights == Weights::kCenter ? "center" : "centrum:2", instance.clients()));
    Options plain;
    plain.method = method.name;
    plain.heuristic = "none";
    plain.threads = 1;
    plain.node_limit = 50;
    const Result expected = solve(instance, plain);
    EXPECT_TRUE(expected.warnings.empty());
    for (const auto& [name, value] : changes) {
      Options options = plain;
      set_option(options, name, value);
      if (ignored_options(method, options).empty()) continue;
      const Result result = solve(instance, options);
      EXPECT_EQ(result.warnings.at(0).option, name);
      EXPECT_EQ(result.statistics.nodes, expected.statistics.nodes) << method.name << " " << name;
      EXPECT_EQ(result.statistics.lp_iterations, expected.statistics.lp_iterations)
          << method.name << " " << name;
      ++ignored;
    }
  }
  EXPECT_GT(ignored, 50);
}

TEST(Methods, RelaxTakesTheMethodThatSuitsTheWeights) {
  Instance instance = testing::branching_instance(2);
  Options options;
  options.relax = true;
  for (const auto& [spec, method] : {std::pair("center", "cover"),
                                     {"centrum:4", "median"},
                                     {"trimmed:3:4", "median"},
                                     {"cycle:1:3:2", "paths"}}) {
    instance.set_weights(make_weights(spec, instance.clients()));
    const Result result = solve(instance, options);
    EXPECT_EQ(result.method, method);
    EXPECT_LE(result.bound.value(), testing::best_solution(instance).objective);
  }
}

TEST(Methods, AutoEnumeratesAFewSubsetsUnderAnyWeights) {
  for (const char* spec : {"trimmed:20:2", "cycle:0:0:1", "cycle:3:-2:5"}) {
    Instance instance = testing::branching_instance(2);
    instance.set_weights(make_weights(spec, instance.clients()));
    const Result result = solve(instance);
    EXPECT_EQ(result.status, Status::kOptimal);
    EXPECT_LE(result.statistics.nodes, 1) << spec;
  }
}

TEST(Methods, BranchingOnCountsNeverFarOutgrowsTheSubsets) {
  Instance instance = testing::branching_instance(2);
  instance.set_p(3);
  instance.set_weights(make_weights("centrum:2", instance.clients()));
  Options options;
  options.method = "paths";
  options.heuristic = "none";
  options.enumeration = false;
  options.threads = 1;
  options.node_limit = 10 * 220;
  testing::expect_optimal(instance, options);
}

TEST(Methods, ATreeThatCostsMoreThanEnumerationEndsInIt) {
  std::mt19937 random(1);
  std::vector<double> costs(40 * 20);
  for (double& cost : costs) cost = static_cast<double>(random() % 1000);
  Instance instance(40, 20, costs, 5);
  instance.set_weights(make_weights("trimmed:37:2", instance.clients()));
  Options options;
  options.method = "paths";
  options.threads = 1;
  options.node_limit = 25;  // 15,504 subsets of 40 clients are the work of 21 relaxations
  testing::expect_optimal(instance, options);
}

TEST(Methods, AutoChangesCourseAndKeepsTheOptimum) {
  // Irregular weights on a map, with tables too large to begin with the exact order.
  int handed_over = 0;
  for (int seed = 0; seed < 4; ++seed) {
    std::mt19937 random(seed);
    const int clients = 190;
    const int sites = 24;
    std::vector<double> x(clients);
    std::vector<double> y(clients);
    std::vector<double> weights(clients);
    for (std::vector<double>* values : {&x, &y, &weights})
      std::generate(values->begin(), values->end(), [&] { return 10 + random() % 90; });
    std::vector<double> costs;
    for (int pair = 0; pair < clients * sites; ++pair)
      costs.push_back(
          std::round(std::hypot(x[pair / sites] - x[pair % sites], y[pair / sites] - y[pair % sites])));
    Instance instance(clients, sites, costs, 3);
    instance.set_weights(weights);
    const Solution best = testing::best_solution(instance);
    Options options;
    options.threads = 1;
    options.enumeration = false;
    options.probing_effort = seed % 2;
    options.debug_solution = best.open_sites;
    const Result result = solve(instance, options);
    EXPECT_EQ(result.solution.value().objective, best.objective);
    EXPECT_EQ(result.status, Status::kOptimal);
    const auto& parts = result.statistics.components;
    const bool began_with_slopes =
        std::any_of(parts.begin(), parts.end(), [](const auto& part) { return part.name == "site count"; });
    handed_over += began_with_slopes && result.method == "paths" ? 1 : 0;
  }
  EXPECT_GT(handed_over, 0);
}

TEST(Methods, AutoProvesTrimmedMeansWithManyTiesInFewNodes) {
  // Half of the clients serve themselves and a quarter do not count, so many solutions tie.
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const int size = 50;
    std::vector<double> costs;
    for (int pair = 0; pair < size * size; ++pair)
      costs.push_back(pair / size == pair % size ? 1 : static_cast<double>(10'000 + random() % 990'000));
    Instance instance(size, size, costs, size / 2);
    instance.set_weights(make_weights("trimmed:12:13", size));
    Options options;
    options.threads = 1;
    options.node_limit = 300;
    EXPECT_EQ(solve(instance, options).status, Status::kOptimal);
  }
}

TEST(Methods, ARelaxationsBoundIgnoresTheToleranceOfTheIncumbent) {
  Instance instance(2, 2, {1.0000001, 1, 0.5, 0.5}, 1);
  instance.set_weights(make_weights("center", 2));
  for (const char* method : {"cover", "median", "sites", "packing", "paths", "counts", "rowgen"}) {
    Options options;
    options.method = method;
    options.relax = true;
    options.start = {0};
    EXPECT_LE(solve(instance, options).bound.value(), 1) << method;
  }
}

TEST(Methods, ObjectivesTooSmallToCompareAreRefused) {
  Instance instance(2, 2, {9e-200, 1e-200, 9e-200, 1e-200}, 1);
  Options options;
  options.start = {0};
  EXPECT_EQ(solve(instance, options).solution.value().open_sites, std::vector{1});
  instance.set_weights({1e-200, 1e-200});
  EXPECT_THROW((void)solve(instance, options), InputError);
}

}  // namespace
}  // namespace domp::solver
