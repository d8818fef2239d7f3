// What the methods declare, and what `auto` makes of it.
#include <gtest/gtest.h>

#include <map>

#include "solver/method.hpp"
#include "support/centrum.hpp"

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
  for (const auto& [spec, method] :
       {std::pair("center", "cover"), {"centrum:4", "median"}, {"cycle:1:3:2", "paths"}}) {
    instance.set_weights(make_weights(spec, instance.clients()));
    const Result result = solve(instance, options);
    EXPECT_EQ(result.method, method);
    EXPECT_LE(result.bound.value(), testing::best_solution(instance).objective);
  }
}

}  // namespace
}  // namespace domp::solver
