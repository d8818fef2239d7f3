#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "domp/median/ascent.hpp"
#include "domp/median/centrum_weights.hpp"
#include "lp/solver.hpp"
#include "support/centrum.hpp"

namespace domp::median {
namespace {

using testing::all_solutions;
using testing::branching_instance;
using testing::random_instance;
using testing::with_centrum;

using FeasibleCheck = std::function<void(const Problem&, const std::vector<Solution>&, bnc::Monitor&)>;

/// Runs the check on the feasible ones among instances of both makes.
void for_feasible_instances(int seeds, bool is_centrum, const FeasibleCheck& check) {
  bnc::Monitor monitor(1);
  for (int seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = seed % 9 == 0 ? branching_instance(seed) : random_instance(seed);
    if (is_centrum) instance = with_centrum(instance, seed);
    const std::vector<Solution> solutions = all_solutions(instance);
    if (!solutions.empty()) check(Problem(instance, monitor), solutions, monitor);
  }
}

double charged(const CostTransform& transform, const Solution& solution) {
  double sum = transform.constant;
  for (const Assignment& assignment : solution.assignments) {
    sum += assignment.cost > transform.ceiling ? kMissing : transform.charge(assignment.cost);
  }
  return sum;
}

double quantile_in(const Solution& solution, int count) {
  std::vector<double> costs;
  for (const Assignment& assignment : solution.assignments) costs.push_back(assignment.cost);
  std::sort(costs.begin(), costs.end(), std::greater<>());
  return costs[std::max(count, 1) - 1];
}

double noise_of(double objective) { return 1e-12 * std::abs(objective) + 1e-7; }

/// The textbook LP of the p-median, solved by the simplex method.
double simplex_value(const Problem& problem) {
  auto model = std::make_shared<lp::Model>(problem.site_columns());
  model->rows.push_back(problem.open_p_sites());
  for (int client = 0; client < problem.clients(); ++client) {
    lp::Row served = lp::equal_to(1);
    for (const int site : problem.sites_by_cost(client)) {
      const int pair = model->add_binary(problem.cost(client, site));
      served.add(pair, 1);
      model->rows.push_back({{site, pair}, {-1, 1}, -lp::kInfinity, 0});
    }
    model->rows.push_back(served);
  }
  return lp::Solver(model).solve(model->lower, model->upper, {}).bound;
}

TEST(CentrumWeights, IsFoundOnlyInWeightsThatStepUpOnce) {
  bnc::Monitor monitor(1);
  const auto centrum_of = [&](const std::vector<double>& weights) {
    Instance instance(4, 2, {1, 2, 3, 4, 5, 6, 7, 8}, 1);
    instance.set_weights(weights);
    return as_centrum(Problem(instance, monitor));
  };
  EXPECT_EQ(centrum_of({2, 2, 2, 2}).value().count, 0);
  const CentrumWeights centrum = centrum_of({1, 4, 4, 4}).value();
  EXPECT_EQ(std::tuple(centrum.base, centrum.extra, centrum.count), std::tuple(1, 3, 3));
  EXPECT_FALSE(centrum_of({1, 2, 3, 3}));
  EXPECT_FALSE(centrum_of({2, 2, 1, 1}));
  EXPECT_FALSE(centrum_of({0, 1, 0, 1}));
  EXPECT_FALSE(centrum_of({-1, -1, 1, 1}));
}

TEST(CentrumWeights, TransformIsExactAtTheQuantileAndNoHigherAroundIt) {
  for_feasible_instances(300, true, [](const Problem& problem, const auto& solutions, bnc::Monitor&) {
    const CentrumWeights centrum = as_centrum(problem).value();
    for (const Solution& solution : solutions) {
      const double quantile = quantile_in(solution, centrum.count);
      const double other = quantile_in(solutions.front(), centrum.count);
      const CostTransform exact = centrum_transform(problem, centrum, quantile, quantile);
      const CostTransform wide =
          centrum_transform(problem, centrum, std::min(quantile, other), std::max(quantile, other));
      ASSERT_NEAR(charged(exact, solution), solution.objective, noise_of(solution.objective));
      ASSERT_LE(charged(wide, solution), solution.objective + noise_of(solution.objective));
    }
  });
}

TEST(Groups, MergeOnlyClientsWithTheSameCosts) {
  bnc::Monitor monitor(1);
  const Problem problem(Instance(5, 2, {1, 2, 1, 3, 2, 1, 1, 2, 1, kMissing}, 1), monitor);
  std::vector<std::pair<int, int>> found;
  for (const Group& group : group_clients(problem, monitor)) found.emplace_back(group.client, group.size);
  EXPECT_EQ(found, (std::vector<std::pair<int, int>>{{0, 2}, {1, 1}, {2, 1}, {4, 1}}));
}

TEST(Ascent, ReachesTheValueOfTheLinearProgram) {
  for_feasible_instances(200, false, [](const Problem& problem, const auto&, bnc::Monitor& monitor) {
    const std::vector<Group> groups = group_clients(problem, monitor);
    const lp::Model columns = problem.site_columns();
    const CostTransform plain = {.pieces = {{problem.least_cost(), 0, 1}}};
    const double bound =
        Ascent(problem, groups, monitor).run({plain, columns.lower, columns.upper, {}}, {}, {.sweeps = 5000});
    const double value = simplex_value(problem) - problem.clients() * problem.least_cost();
    EXPECT_LE(bound, value + 1e-6 * (1 + value));
    EXPECT_GE(bound, value - 1e-5 * (1 + value));
  });
}

}  // namespace
}  // namespace domp::median
