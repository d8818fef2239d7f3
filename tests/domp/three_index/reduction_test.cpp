// Each rule that removes columns, against all the solutions of small instances.
#include "domp/three_index/reduction.hpp"

#include <numeric>

#include "domp/three_index/branching.hpp"
#include "domp/three_index/model.hpp"
#include "domp/three_index/propagator.hpp"
#include "domp/three_index/small_case.hpp"
#include "domp/three_index/split_bound.hpp"

namespace domp::three_index {
namespace {

constexpr testing::Variety kUpToSeven = {.most_clients = 7, .most_sites = 7};

void expect_kept(const SmallCase& small, const Layout& layout, double worst = lp::kInfinity) {
  for (const Solution& solution : small.solutions) {
    if (solution.objective <= worst) {
      EXPECT_TRUE(layout.encode(solution.open_sites).has_value());
    }
  }
}

TEST(ThreeIndexModel, HoldsEverySolutionAtItsObjective) {
  for_small_cases(60, {.most_clients = 5, .most_sites = 5}, [](SmallCase& small) {
    for (const ModelShape shape :
         {ModelShape{.order = Order::kWeak}, ModelShape{.order = Order::kStrong},
          ModelShape{.links = false, .order = Order::kStrong, .form = RowForm::kPacking}}) {
      const lp::Model model = build_model(*small.layout, shape);
      const ModelSize size = model_size(*small.layout, shape);
      EXPECT_EQ(size.columns, model.cost.size());
      EXPECT_EQ(size.rows, model.rows.size());
      EXPECT_NEAR(size.nonzeros, model.nonzeros(),
                  shape.order == Order::kWeak ? 2 * small.problem.clients() : 0);
      for (const Solution& solution : small.solutions) {
        const std::vector<double> point = small.point(solution);
        EXPECT_NEAR(model.objective(point), solution.objective, 1e-6 + 1e-12 * std::abs(solution.objective));
        for (const lp::Row& row : model.rows) EXPECT_LE(row.violation(point), 0);
      }
    }
  });
}

TEST(RankWindows, CountingKeepsEverySolution) {
  std::size_t dropped = 0;
  for_small_cases(300, kUpToSeven, [&](SmallCase& small) {
    Windows windows(small.problem, PairSet::kUseful);
    dropped += windows.size();
    windows.narrow_by_counting();
    dropped -= windows.size();
    expect_kept(small, windows.layout());
  });
  EXPECT_GT(dropped, 1000U);
}

TEST(RankWindows, TheObjectiveRuleKeepsEverySolutionThatIsGoodEnough) {
  std::size_t dropped = 0;
  for_small_cases(300, kUpToSeven, [&](SmallCase& small) {
    Windows windows(small.problem, PairSet::kUseful);
    windows.narrow_by_counting();
    const double worst = small.some_objective();
    dropped += windows.size();
    windows.narrow_by_objective(worst);
    dropped -= windows.size();
    expect_kept(small, windows.layout(), worst);
  });
  EXPECT_GT(dropped, 1000U);
}

TEST(RankWindows, FreeSelfServiceTakesExactlyTheFirstPositions) {
  bnc::Monitor monitor(1);
  const Problem problem(Instance(4, 4, {1, 5, 6, 7, 5, 1, 8, 9, 6, 8, 1, 4, 7, 9, 4, 1}, 2), monitor);
  Windows windows(problem, PairSet::kUseful);
  windows.narrow_by_counting();
  const Layout layout = windows.layout();
  for (int column = layout.sites(); column < layout.columns(); ++column) {
    EXPECT_EQ(layout.pair(column).client == layout.pair(column).site, column < layout.begin(2));
  }
}

TEST(RankPropagation, KeepsEverySolutionOfTheDomain) {
  int fixed = 0;
  for_small_cases(300, kUpToSeven, [&](SmallCase& small) {
    const bnc::Domain before = small.some_domain();
    bnc::Domain after = before;
    propagate(*small.layout, after);
    fixed += before.free_columns() - after.free_columns();
    for (const Solution& solution : small.solutions) {
      const std::vector<double> point = small.point(solution);
      EXPECT_EQ(after.contains(point), before.contains(point));
    }
  });
  EXPECT_GT(fixed, 1000);
}

TEST(RankPropagation, LeavesOneColumnPerPositionOnceTheSitesAreFixed) {
  for_small_cases(100, kUpToSeven, [](SmallCase& small) {
    const std::vector<double> point = small.point(small.solutions.back());
    bnc::Domain domain(small.layout->make_columns());
    for (int site = 0; site < small.layout->sites(); ++site) domain.fix(site, point[site]);
    propagate(*small.layout, domain);
    EXPECT_EQ(std::vector(domain.upper().begin(), domain.upper().end()), point);
  });
}

TEST(SplitBound, AnyPricesGiveAValidBoundAndValidFixings) {
  int fixed = 0;
  for_small_cases(300, kUpToSeven, [&](SmallCase& small) {
    const Layout layout = reduce(*small.layout, lp::kInfinity, small.monitor).layout;
    const double worst = small.some_objective();
    std::vector<double> prices(layout.positions() + layout.ranks());
    for (double& price : prices) price = small.between(-0.1, 0.3) * worst / layout.positions();
    std::vector<double> subgradient(prices.size());
    SplitBound split;
    const double bound = split.evaluate(layout, prices, subgradient);
    bnc::Domain domain(layout.make_columns());
    fixed += domain.free_columns();
    split.fix(layout, prices, worst, domain);
    fixed -= domain.free_columns();
    for (const Solution& solution : small.solutions) {
      EXPECT_LE(bound, solution.objective);
      EXPECT_TRUE(solution.objective > worst || domain.contains(layout.encode(solution.open_sites).value()));
    }
  });
  EXPECT_GT(fixed, 100);
}

TEST(Reduction, KeepsEverySolutionThatIsGoodEnoughAndBoundsTheOptimum) {
  int cases = 0;
  int tight = 0;
  for_small_cases(300, kUpToSeven, [&](SmallCase& small) {
    const double optimum = testing::best_solution(small.problem.instance()).objective;
    for (const double worst : {optimum, small.some_objective()}) {
      const Reduction reduction = reduce(*small.layout, worst, small.monitor);
      expect_kept(small, reduction.layout, worst);
      EXPECT_LE(reduction.bound, optimum);
      ++cases;
      tight += reduction.bound >= optimum - 0.01 * std::abs(optimum) ? 1 : 0;
    }
  });
  EXPECT_GT(tight, cases / 2);
}

TEST(PathFixing, KeepsEveryPointWhoseProofIsWithinTheCutoff) {
  int fixed = 0;
  for_small_cases(300, kUpToSeven, [&](SmallCase& small) {
    lp::Proof proof = {small.between(-5, 5), std::vector<double>(small.layout->columns())};
    for (double& cost : proof.reduced_costs) cost = small.between(-1, 3);
    const auto value = [&](const std::vector<double>& point) {
      return std::inner_product(point.begin(), point.end(), proof.reduced_costs.begin(), proof.constant);
    };
    const bnc::Domain before = small.some_domain();
    const auto cutoff = static_cast<double>(value(small.point(small.solutions.front())));
    bnc::Domain after = before;
    const double bound = make_path_fixer(small.layout)->fix(proof, -lp::kInfinity, cutoff, after);
    fixed += before.free_columns() - after.free_columns();
    for (const Solution& solution : small.solutions) {
      const std::vector<double> point = small.point(solution);
      if (!before.contains(point)) continue;
      EXPECT_LE(bound, value(point));
      EXPECT_TRUE(value(point) > cutoff || after.contains(point));
    }
  });
  EXPECT_GT(fixed, 100);
}

TEST(RankBranching, PutsEachSolutionOnOneSideAndThePointOnNeither) {
  std::size_t disjunctions = 0;
  for_small_cases(100, {.most_clients = 6, .most_sites = 6}, [&](SmallCase& small) {
    std::vector<double> mixed = small.point(small.solutions.front());
    const std::vector<double> other = small.point(small.solutions.back());
    for (std::size_t column = 0; column < mixed.size(); ++column)
      mixed[column] = 0.25 * mixed[column] + 0.75 * other[column];
    const bnc::Domain whole(small.layout->make_columns());
    std::vector<bnc::Disjunction> candidates;
    make_assignment_branching(small.layout)->collect(mixed, whole, candidates);
    make_position_branching(small.layout)->collect(mixed, whole, candidates);
    disjunctions += candidates.size();
    for (const bnc::Disjunction& candidate : candidates) {
      bnc::Domain down = whole;
      bnc::Domain up = whole;
      down.apply(candidate.down);
      up.apply(candidate.up);
      EXPECT_FALSE(down.contains(mixed) || up.contains(mixed));
      EXPECT_EQ(candidate.fraction, up.contains(other) ? 0.75 : 0.25);
      for (const Solution& solution : small.solutions) {
        const std::vector<double> point = small.point(solution);
        EXPECT_NE(down.contains(point), up.contains(point));
      }
    }
  });
  EXPECT_GT(disjunctions, 100U);
}

}  // namespace
}  // namespace domp::three_index
