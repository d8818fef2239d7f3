// Each row, cut and fixing of the count model against all feasible solutions of small instances.
#include <gtest/gtest.h>

#include "domp/common/caps.hpp"
#include "domp/counts/formulation.hpp"
#include "domp/counts/plugins.hpp"
#include "lp/solver.hpp"
#include "support/regions.hpp"

namespace domp::counts {
namespace {

/// A model with random caps and bands, the points of all its solutions, and its LP.
struct CountCase : testing::CappedCase {
  explicit CountCase(int seed) : CappedCase(seed, seed % 4 == 0) {
    if (solutions.empty()) return;
    const Region first = region();
    std::vector<double> edges = first.levels();
    const bool has_bands = random() % 2 == 0;
    const double bottom = edges.front();
    const double top = edges.back();
    std::erase_if(edges,
                  [&](double edge) { return has_bands && edge > bottom && edge < top && random() % 3 != 0; });
    model = std::make_shared<const CountModel>(problem, first, edges);
    parts = assemble(model);
    for (const Solution& solution : solutions) points.push_back(model->encode(solution.open_sites).value());
  }

  /// A propagated domain that holds at least one solution.
  bnc::Domain random_domain() {
    bnc::Domain domain(*parts.model);
    restrict_around(points[random() % points.size()], domain);
    for (const auto& propagator : parts.propagators) propagator->propagate(domain, kMissing);
    return domain;
  }

  SharedModel model;
  bnc::Formulation parts;
  std::vector<std::vector<double>> points;
};

template <typename Check>
void for_count_cases(int seeds, Check check) {
  for (int seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    CountCase current(seed);
    if (current.model) check(current);
  }
}

TEST(CountModel, HoldsEverySolutionAtItsObjectiveOrBelowItsCaps) {
  for_count_cases(200, [](CountCase& current) {
    const std::vector<ChoiceColumn>& choices = current.model->choices();
    const bool has_tails =
        std::any_of(choices.begin(), choices.end(), [](const Choice& c) { return c.is_tail; });
    for (std::size_t index = 0; index < current.points.size(); ++index) {
      for (const lp::Row& row : current.parts.model->rows)
        ASSERT_LE(row.violation(current.points[index]), 1e-9);
      const double objective = current.solutions[index].objective;
      const double value = current.parts.model->objective(current.points[index]);
      ASSERT_LE(value, objective);
      ASSERT_TRUE(has_tails || value > objective - 1e-3);
    }
  });
}

TEST(CountModel, PropagationKeepsEverySolutionOfTheDomain) {
  std::vector<int> reductions(2, 0);
  for_count_cases(300, [&](CountCase& current) {
    bnc::Domain before(*current.parts.model);
    current.restrict_around(current.points[current.random() % current.points.size()], before);
    bnc::Domain after = before;
    for (int turn = 0; turn < 4; ++turn) {
      const std::int64_t revision = after.revision();
      current.parts.propagators[turn % 2]->propagate(after, kMissing);
      reductions[turn % 2] += after.revision() != revision ? 1 : 0;
    }
    for (const auto& point : current.points) ASSERT_EQ(before.contains(point), after.contains(point));
  });
  EXPECT_GT(std::min(reductions[0], reductions[1]), 50);
}

TEST(CountModel, EachCutSeparatesThePointAndKeepsEverySolution) {
  std::vector<std::size_t> found(2, 0);
  for_count_cases(400, [&](CountCase& current) {
    const bnc::Domain domain = current.random_domain();
    lp::Solver solver(current.parts.model);
    for (int round = 0; round < 3; ++round) {
      ASSERT_EQ(solver.solve(domain.lower(), domain.upper(), {}).outcome, lp::Outcome::kOptimal);
      std::vector<lp::SharedRow> batch;
      for (int kind = 0; kind < 2; ++kind) {
        const bnc::Separator& separator = *current.parts.separators[kind];
        std::vector<lp::Row> cuts;
        separator.separate({solver.point(), domain, 0, round != 1}, cuts);
        found[kind] += cuts.size();
        for (const lp::Row& cut : cuts) {
          ASSERT_GT(cut.violation(solver.point()), 1e-5) << separator.name();
          for (const auto& point : current.points) {
            ASSERT_TRUE(cut.violation(point) < 1e-9 || (separator.is_local() && !domain.contains(point)))
                << separator.name();
          }
          batch.push_back(std::make_shared<const lp::Row>(cut));
        }
      }
      solver.add_cuts(batch);
    }
  });
  EXPECT_GT(std::min(found[0], found[1]), 100U);
}

TEST(CountModel, PathFixingKeepsEverySolutionUnderTheCutoff) {
  int reductions = 0;
  for_count_cases(400, [&](CountCase& current) {
    const bnc::Domain before = current.random_domain();
    lp::Solver solver(current.parts.model);
    // An unfinished solve gives reduced costs of both signs.
    lp::Limits limits;
    if (current.random() % 2 == 0) limits.iterations = 5;
    const double plain = solver.solve(before.lower(), before.upper(), limits).bound;
    const double cutoff = current.cutoff();
    if (plain > cutoff) return;
    bnc::Domain after = before;
    const double bound = make_path_fixer(current.model)->fix(solver.proof(), plain, cutoff, after);
    reductions += after.revision() != before.revision() ? 1 : 0;
    for (std::size_t index = 0; index < current.points.size() && current.solutions[index].objective <= cutoff;
         ++index) {
      if (!before.contains(current.points[index])) continue;
      ASSERT_TRUE(after.contains(current.points[index]));
      ASSERT_LE(bound, current.solutions[index].objective);
    }
  });
  EXPECT_GT(reductions, 50);
}

TEST(CountModel, EachSplitHasEverySolutionOnOneSide) {
  std::size_t splits = 0;
  for_count_cases(200, [&](CountCase& current) {
    const bnc::Domain domain = current.random_domain();
    lp::Solver solver(current.parts.model);
    solver.solve(domain.lower(), domain.upper(), {});
    std::vector<bnc::Disjunction> found;
    make_count_candidates(current.model)->collect(solver.point(), domain, found);
    for (const int lane : current.parts.prober->lanes(solver.point(), domain, 1)) {
      if (auto probe = current.parts.prober->next(lane, solver.point(), domain)) found.push_back(*probe);
    }
    splits += found.size();
    for (const bnc::Disjunction& split : found) {
      bnc::Domain down = domain;
      bnc::Domain up = domain;
      down.apply(split.down);
      up.apply(split.up);
      ASSERT_GT(std::min(down.revision(), up.revision()), domain.revision());
      for (const auto& point : current.points)
        ASSERT_EQ(domain.contains(point), down.contains(point) || up.contains(point));
    }
  });
  EXPECT_GT(splits, 200U);
}

TEST(CountModel, RaisedCapsKeepEverySolutionUnderTheCutoff) {
  int raised = 0;
  for_count_cases(400, [&](CountCase& current) {
    const bnc::Domain domain = current.random_domain();
    lp::Solver solver(current.parts.model);
    const double bound = solver.solve(domain.lower(), domain.upper(), {}).bound;
    const double cutoff = current.cutoff();
    Region region = current.model->region_of(domain);
    const bnc::RestartRequest request = {solver.point(), domain, bound, cutoff, current.random() % 2 == 0};
    if (bound > cutoff || !raise_caps(
                              *current.model, request, [](int /*band*/) { return 99.0; }, region))
      return;
    ++raised;
    const CountModel next(current.problem, region, region.levels());
    for (std::size_t index = 0; index < current.points.size() && current.solutions[index].objective <= cutoff;
         ++index) {
      ASSERT_TRUE(!domain.contains(current.points[index]) ||
                  next.encode(current.solutions[index].open_sites));
    }
  });
  EXPECT_GT(raised, 20);
}

}  // namespace
}  // namespace domp::counts
