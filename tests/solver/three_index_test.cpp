// The six methods on the three-index model, through the public interface.
#include <gmock/gmock.h>

#include <string>

#include "domp/error.hpp"
#include "solver/method.hpp"
#include "support/expect_optimal.hpp"

namespace domp {
namespace {

struct MethodAndSeparation {
  const char* method;
  const char* separation;
};

Options three_index_options(const std::string& method, const std::string& preprocess = "auto") {
  Options options;
  options.method = method;
  options.preprocess = preprocess;
  options.threads = 1;
  options.enumeration = false;
  return options;
}

/// As in the paper: points in the plane, self-service at cost 1, and weights from n / 4 to n.
Instance instance_as_in_the_paper(int n, int p, int seed) {
  std::mt19937_64 random(seed);
  std::vector<double> coordinates(2 * n);
  for (double& coordinate : coordinates) coordinate = static_cast<double>(random() % 400);
  std::vector<double> costs;
  std::vector<double> weights;
  for (int client = 0; client < n; ++client) {
    for (int site = 0; site < n; ++site) {
      const double distance = std::hypot(coordinates[client] - coordinates[site],
                                         coordinates[n + client] - coordinates[n + site]);
      costs.push_back(client == site ? 1 : 2 + std::round(distance));
    }
    const int least = n / 4;
    weights.push_back(static_cast<double>(least + random() % (n - least + 1)));
  }
  Instance instance(n, n, costs, p);
  instance.set_weights(weights);
  return instance;
}

class ThreeIndexMethod : public ::testing::TestWithParam<MethodAndSeparation> {
 protected:
  static Options options(const std::string& preprocess = "auto") {
    Options options = three_index_options(GetParam().method, preprocess);
    options.separation = GetParam().separation;
    return options;
  }
};

TEST_P(ThreeIndexMethod, AgreesWithEnumeration) {
  for (int seed = 0; seed < 60 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Options chosen = options(std::vector{"basic", "none", "full"}[seed % 3]);
    chosen.heuristic = seed % 4 == 0 ? "grasp" : "none";
    chosen.branch_on = std::vector{"auto", "sites", "assignments", "counts", "auto"}[seed % 5];
    chosen.violation = seed % 7 == 0 ? 1.9 : 1;
    chosen.cut_selection = seed % 7 == 1 ? "all" : "auto";
    if (seed % 7 == 2) chosen.cut_rounds = 0;
    if (seed % 7 == 3) chosen.cut_depth = 10;
    testing::expect_optimal(testing::random_instance(seed, {.most_clients = 7, .most_sites = 7}), chosen);
  }
}

TEST_P(ThreeIndexMethod, ImprovesOnAPoorStartWithTwoThreads) {
  for (int seed = 0; seed < 2; ++seed) {
    Options chosen = options();
    chosen.heuristic = "none";
    chosen.start = {0, 1, 2};
    chosen.threads = 2;
    chosen.cut_rounds = 1;
    testing::expect_optimal(instance_as_in_the_paper(10, 3, seed), chosen);
  }
}

TEST_P(ThreeIndexMethod, StaysExactWhenTheLpFails) {
  for (int seed = 0; seed < 4; ++seed) {
    const Instance instance = instance_as_in_the_paper(7, 2, seed);
    const Solution best = testing::best_solution(instance);
    Options chosen = options();
    chosen.heuristic = "none";
    chosen.debug_solution = best.open_sites;
    std::mt19937_64 random(seed);
    const Result result = solver::solve_with_faults(instance, chosen, {}, [&] { return random() % 2 == 0; });
    EXPECT_EQ(result.status, Status::kOptimal);
    EXPECT_EQ(result.solution.value().objective, best.objective);
  }
}

TEST_P(ThreeIndexMethod, HasAValidBoundWhereverItIsStopped) {
  const Instance instance = instance_as_in_the_paper(9, 3, 1);
  const double optimum = testing::best_solution(instance).objective;
  for (const int nodes : {1, 2, 4}) {
    Options chosen = options();
    chosen.heuristic = "none";
    chosen.start = {0, 1, 2};
    chosen.cut_rounds = 0;
    chosen.node_limit = nodes;
    const Result result = solve(instance, chosen);
    EXPECT_LE(result.statistics.root_bound.value(), result.bound.value());
    EXPECT_LE(result.bound.value(), optimum);
  }
}

TEST_P(ThreeIndexMethod, RefusesANegativeWeight) {
  Instance instance = instance_as_in_the_paper(4, 2, 0);
  instance.set_weights({1, 1, -1, 1});
  EXPECT_THAT([&] { (void)solve(instance, options()); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("nonnegative weights")));
}

INSTANTIATE_TEST_SUITE_P(
    All, ThreeIndexMethod,
    ::testing::Values(MethodAndSeparation{"soc", "callback"}, MethodAndSeparation{"woc", "callback"},
                      MethodAndSeparation{"woc-cuts", "callback"}, MethodAndSeparation{"woc-cuts", "pool"},
                      MethodAndSeparation{"rowgen", "callback"}, MethodAndSeparation{"rowgen", "pool"},
                      MethodAndSeparation{"rowcol", "callback"}, MethodAndSeparation{"price", "callback"}),
    [](const auto& named) {
      std::string name = std::string(named.param.method) + "_" + named.param.separation;
      std::replace(name.begin(), name.end(), '-', '_');
      return name;
    });

Result relaxed(const Instance& instance, const std::string& method) {
  Options options = three_index_options(method, "none");
  options.heuristic = "none";
  options.relax = true;
  return solve(instance, options);
}

TEST(ThreeIndexRelaxations, SeparationAndPricingReachTheValueOfTheCompleteModel) {
  int weaker = 0;
  for (int seed = 0; seed < 3; ++seed) {
    const Instance instance = instance_as_in_the_paper(8, 2 + seed, seed);
    const double strong = relaxed(instance, "soc").bound.value();
    for (const char* method : {"rowgen", "woc-cuts", "rowcol"}) {
      EXPECT_NEAR(relaxed(instance, method).bound.value(), strong, 1e-6 * strong) << method;
    }
    const double priced = relaxed(instance, "price").bound.value();
    EXPECT_GE(priced, strong * (1 - 1e-6));
    EXPECT_LE(priced, testing::best_solution(instance).objective);
    weaker += relaxed(instance, "woc").bound.value() < 0.999 * strong ? 1 : 0;
  }
  EXPECT_GT(weaker, 0);
}

TEST(ThreeIndexRelaxations, HaveTheSizesThatThePaperStates) {
  constexpr int kSize = 6;
  const Instance instance = instance_as_in_the_paper(kSize, 2, 0);
  const auto rows = [&](const char* method) { return relaxed(instance, method).statistics.constraints; };
  EXPECT_EQ(relaxed(instance, "rowgen").statistics.variables, kSize * kSize * kSize + kSize);
  constexpr int kWithoutOrder = kSize * kSize + 2 * kSize + 1;
  EXPECT_EQ(rows("rowgen"), kWithoutOrder);
  EXPECT_EQ(rows("woc"), kWithoutOrder + kSize - 1);
  EXPECT_EQ(rows("soc"), kWithoutOrder + (kSize - 1) * kSize * kSize);
  EXPECT_EQ(rows("price"), 3 * kSize + 1);
}

TEST(ThreeIndexRelaxations, TheRootCutsOfAnInexactMasterComeNearTheValueOfTheCompleteModel) {
  const Instance instance = instance_as_in_the_paper(14, 4, 2);
  Options options = three_index_options("rowcol", "none");
  options.node_limit = 1;
  EXPECT_GE(solve(instance, options).statistics.root_bound.value(),
            0.998 * relaxed(instance, "rowgen").bound.value());
}

TEST(ThreeIndexMemory, AModelThatIsTooLargeIsRefusedWithItsSizeAndAnAlternative) {
  const Instance instance = instance_as_in_the_paper(80, 20, 0);
  const auto refusal = [&](const char* method, const char* separation) -> std::string {
    Options options = three_index_options(method, "none");
    options.separation = separation;
    options.heuristic = "none";
    options.memory_limit = 4000;
    try {
      (void)solve(instance, options);
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  };
  using ::testing::HasSubstr;
  EXPECT_THAT(refusal("soc", "callback"), ::testing::AllOf(HasSubstr("512080 variables, 512161 constraints"),
                                                           HasSubstr("--method rowgen")));
  EXPECT_THAT(refusal("rowgen", "pool"), HasSubstr("--separation callback"));
  EXPECT_THAT(refusal("price", "pool"), HasSubstr("stores no pool"));
}

}  // namespace
}  // namespace domp
