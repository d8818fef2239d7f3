// Solves with demands, against the instance with one client per person and against the definition.
#include <gmock/gmock.h>

#include <map>

#include "domp/error.hpp"
#include "solver/export.hpp"
#include "solver/method.hpp"
#include "support/centrum.hpp"
#include "support/demands.hpp"
#include "support/expect_optimal.hpp"
#include "support/shapes.hpp"

namespace domp {
namespace {

using testing::Demands;
using testing::kNamedWeights;

const std::string& name_of(int seed) { return kNamedWeights[seed % kNamedWeights.size()]; }

/// By the seed: `auto`, or a method that suits the weights with the shortcuts off, so that its tree must
/// work.
Options options_for_people(int seed) {
  Options options;
  options.threads = seed % 5 == 0 ? 2 : 1;
  if (seed % 4 == 0) return options;
  const bool is_nonnegative = seed % kNamedWeights.size() < testing::kNonnegativeNames;
  options.method = is_nonnegative && seed % 4 != 1 ? "median" : "sites";
  options.heuristic = seed % 3 == 0 ? "grasp" : "none";
  options.enumeration = seed % 7 == 0;
  return options;
}

Instance small_or_branching(int seed) {
  return seed % 6 == 0 ? testing::branching_instance(seed) : testing::random_instance(seed);
}

TEST(WholeDemands, EveryObjectiveAndBoundIsThatOfOneClientPerPerson) {
  std::map<std::string, int> methods;
  int exact = 0;
  for (int seed = 0; seed < 760; ++seed) {
    SCOPED_TRACE(name_of(seed) + " at seed " + std::to_string(seed));
    Instance instance =
        testing::with_demands(small_or_branching(seed), seed, Demands::kFewWhole, seed % 3 == 1);
    instance.set_lambda(name_of(seed));
    const Instance expanded =
        testing::person_by_person(instance, make_weights(name_of(seed), static_cast<int>(instance.people())));
    const std::vector<Solution> solutions = testing::all_solutions(expanded);
    ASSERT_EQ(testing::all_solutions(instance).size(), solutions.size());
    for (const Solution& solution : solutions)
      ASSERT_DOUBLE_EQ(evaluate(instance, solution.open_sites).objective, solution.objective);

    const Solution best = testing::best_solution(expanded);
    Options options = options_for_people(seed);
    testing::expect_optimal(instance, options, best);
    if (solutions.empty()) continue;
    options.node_limit = 1 + seed % 3;
    const Result stopped = solve(instance, options);
    const double tolerance = stopped.exact ? 0 : 1e-6 * std::abs(best.objective);
    EXPECT_LE(stopped.bound.value(), best.objective + tolerance);
    EXPECT_LE(stopped.statistics.root_bound.value_or(-kMissing), best.objective + tolerance);
    options.method = "sites";
    options.node_limit = 0;
    EXPECT_EQ(stopped.exact, solve(expanded, options).exact);
    exact += stopped.exact ? 1 : 0;
    ++methods[stopped.method];
  }
  for (const char* method : {"cover", "median", "sites"}) EXPECT_GT(methods[method], 10) << method;
  EXPECT_GT(exact, 300);
}

TEST(WholeDemands, AShortListGivesEachWeightAnEqualShare) {
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    const Instance plain = testing::random_instance(seed, {.negative_weights = seed % 2 == 0});
    const std::vector<double> weights(plain.weights().begin(), plain.weights().end());
    Instance instance =
        testing::with_demands(plain, seed, seed % 3 == 0 ? Demands::kReal : Demands::kFewWhole);
    instance.set_weights(weights);
    for (const Solution& solution : testing::all_solutions(instance)) {
      const double defined =
          testing::objective_in_a_row(instance, solution, weights, instance.people() / plain.clients());
      ASSERT_NEAR(solution.objective, defined, 1e-9 * (std::abs(defined) + instance.people()));
    }
    Options options;
    options.enumeration = false;
    testing::expect_optimal(instance, options);
  }
}

TEST(RealDemands, AgreeWithTheDefinition) {
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(name_of(seed) + " at seed " + std::to_string(seed));
    Instance instance = testing::random_instance(seed);
    std::mt19937_64 random(seed);
    std::vector<double> demands(instance.clients());
    for (double& demand : demands) demand = static_cast<double>(random() % 300) / 100;
    // A whole population, so that the listed weights are the definition.
    const double total = std::accumulate(demands.begin(), demands.end(), 0.0);
    demands.back() += std::ceil(total) + 4 - total;
    instance.set_demands(demands);
    instance.set_lambda(name_of(seed));
    const std::vector<double> weights = make_weights(name_of(seed), static_cast<int>(std::ceil(total)) + 4);
    for (const Solution& solution : testing::all_solutions(instance)) {
      const double defined = testing::objective_in_a_row(instance, solution, weights, 1);
      ASSERT_NEAR(solution.objective, defined, 1e-6 + 1e-12 * std::abs(defined));
    }
  }
}

TEST(AnyDemands, AreSolvedAsByEnumeration) {
  for (int seed = 0; seed < 570; ++seed) {
    SCOPED_TRACE(name_of(seed) + " at seed " + std::to_string(seed));
    const Instance plain = seed % 10 == 3 ? testing::middling_instance(seed) : small_or_branching(seed);
    if (plain.sites() > 12 && plain.p() > 3) continue;
    Instance instance = testing::with_demands(
        plain, seed, seed % 7 < 3 ? Demands::kManyWhole : Demands::kReal, seed % 3 == 1);
    instance.set_lambda(name_of(seed));
    testing::expect_optimal(instance, options_for_people(seed));
  }
}

TEST(AnyDemands, SplittingAClientInTwoChangesNothing) {
  for (int seed = 0; seed < 190; ++seed) {
    SCOPED_TRACE(name_of(seed) + " at seed " + std::to_string(seed));
    const Demands kind = seed % 2 == 0 ? Demands::kManyWhole : Demands::kReal;
    Instance whole = testing::with_demands(testing::random_instance(seed), seed, kind);
    whole.set_lambda(name_of(seed));
    const int chosen = seed % whole.clients();
    std::vector<double> costs;
    for (int row = 0; row <= whole.clients(); ++row) {
      const std::span<const double> own = whole.costs_of(row < whole.clients() ? row : chosen);
      costs.insert(costs.end(), own.begin(), own.end());
    }
    std::vector<double> demands(whole.demands().begin(), whole.demands().end());
    demands.push_back(seed % 4 == 0 ? std::floor(demands[chosen] / 3) : demands[chosen] * 0.375);
    demands[chosen] -= demands.back();
    Instance split(whole.clients() + 1, whole.sites(), costs, whole.p());
    split.set_demands(demands);
    split.set_lambda(name_of(seed));
    for (int site = 0; site < whole.sites(); ++site) split.set_site_state(site, whole.site_state(site));

    // Only real demands are rounded, and then by 1e-15 of the population.
    for (const Solution& solution : testing::all_solutions(whole)) {
      ASSERT_NEAR(evaluate(split, solution.open_sites).objective, solution.objective,
                  kind == Demands::kReal ? 1e-7 * (1 + std::abs(solution.objective)) : 0);
    }
    const Result one = solve(whole);
    const Result two = solve(split);
    ASSERT_EQ(one.status, two.status);
    if (!one.solution) continue;
    EXPECT_NEAR(two.solution.value().objective, one.solution->objective,
                1e-6 * (1 + std::abs(one.solution->objective)));
  }
}

TEST(AnyDemands, AClientWithoutPeopleNeedsNoSiteAndKeepsItsNumber) {
  Instance instance(3, 2, {kMissing, kMissing, 4, 9, 7, kMissing}, 1);
  instance.set_demands({0, 2, 1});
  const Solution solution = solve(instance).solution.value();
  EXPECT_EQ(solution.objective, 15);
  EXPECT_EQ(solution.assignments.at(0).site, -1);
  EXPECT_EQ(solution.assignments.at(2).cost, 7);
  instance.set_site_state(0, SiteState::kClosed);
  EXPECT_EQ(solve(instance).unserved_client, 2);
}

TEST(AnyDemands, AMethodThatCannotCountPeopleSaysSo) {
  Instance instance(2, 2, {1, 5, 7, 2}, 1);
  instance.set_demands({3, 4});
  const auto says_so = ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("cannot take demands"));
  for (const solver::Method& method : solver::methods()) {
    if (method.takes_demands) continue;
    Options options;
    options.method = method.name;
    EXPECT_THAT([&] { (void)solve(instance, options); }, says_so);
  }
  EXPECT_THAT([&] { (void)solver::export_model(instance, {}); }, says_so);
}

}  // namespace
}  // namespace domp
