#include "lp/solver.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

namespace domp::lp {
namespace {

constexpr int kSide = 5;

/// An assignment problem: its LP optimum is that of the best permutation, which enumeration finds.
std::shared_ptr<Model> assignment_model(int seed, double scale = 1) {
  std::mt19937 random(seed);
  auto model = std::make_shared<Model>();
  model->rows.assign(2 * kSide, equal_to(1));
  for (int cell = 0; cell < kSide * kSide; ++cell) {
    model->add_binary(scale * (static_cast<int>(random() % 200) - 50));
    model->rows[cell / kSide].add(cell, 1);
    model->rows[kSide + cell % kSide].add(cell, 1);
  }
  model->offset = 7 * scale;
  return model;
}

double best_permutation(const Model& model, const std::vector<double>& lower,
                        const std::vector<double>& upper) {
  std::vector<int> order(kSide);
  std::iota(order.begin(), order.end(), 0);
  double best = kInfinity;
  do {
    std::vector<double> point(kSide * kSide, 0.0);
    for (int row = 0; row < kSide; ++row) point[row * kSide + order[row]] = 1;
    bool fits = true;
    for (int cell = 0; cell < kSide * kSide; ++cell)
      fits &= lower[cell] <= point[cell] && point[cell] <= upper[cell];
    if (fits) best = std::min(best, model.objective(point));
  } while (std::next_permutation(order.begin(), order.end()));
  return best;
}

void expect_tight(const Solved& solved, double optimum, double scale = 1) {
  if (optimum == kInfinity) {
    EXPECT_EQ(solved.outcome, Outcome::kInfeasible);
    return;
  }
  EXPECT_EQ(solved.outcome, Outcome::kOptimal);
  EXPECT_LE(solved.bound, optimum);
  EXPECT_NEAR(solved.bound, optimum, 1e-7 * scale);
}

TEST(LpSolver, FollowsADiveOfFixingsFromWarmStarts) {
  int infeasible = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const auto model = assignment_model(seed);
    std::mt19937 random(seed);
    std::vector<double> lower = model->lower;
    std::vector<double> upper = model->upper;
    Solver solver(model);
    for (int step = 0; step < 16; ++step) {
      const double optimum = best_permutation(*model, lower, upper);
      const bool refocus = step % 3 == 0;
      expect_tight(refocus ? solver.solve(lower, upper, {}) : solver.solve_within_focus(lower, upper, {}),
                   optimum);
      infeasible += optimum == kInfinity ? 1 : 0;
      const int cell = static_cast<int>(random() % lower.size());
      if (lower[cell] < upper[cell]) lower[cell] = upper[cell] = random() % 5 == 0 ? 1 : 0;
    }
  }
  EXPECT_GT(infeasible, 20);
}

TEST(LpSolver, CopesWithCostsOfAnyScale) {
  for (const double scale : {0x1p-40, 0x1p40, 0x1p100}) {
    const auto model = assignment_model(1, scale);
    expect_tight(Solver(model).solve(model->lower, model->upper, {}),
                 best_permutation(*model, model->lower, model->upper), scale);
  }
}

TEST(LpSolver, AProofHoldsInTheWholeFocus) {
  const auto model = assignment_model(2);
  Solver solver(model);
  solver.solve(model->lower, model->upper, {});
  for (int cell = 0; cell < kSide * kSide; ++cell) {
    std::vector<double> lower = model->lower;
    lower[cell] = 1;
    solver.solve_within_focus(lower, model->upper, {});
    EXPECT_LE(solver.proof().bound(model->lower, model->upper),
              best_permutation(*model, model->lower, model->upper));
    EXPECT_NEAR(solver.proof().bound(lower, model->upper), best_permutation(*model, lower, model->upper),
                1e-7);
  }
}

TEST(LpSolver, CutsComeAndGoWithTheirBasis) {
  const auto model = assignment_model(3);
  Solver solver(model);
  const double optimum = solver.solve(model->lower, model->upper, {}).bound;
  const Basis basis = solver.basis();
  const auto used = std::max_element(solver.point().begin(), solver.point().end()) - solver.point().begin();
  Row forbid = at_most(0);
  forbid.add(static_cast<int>(used), 1);
  solver.add_cuts(std::vector{std::make_shared<const Row>(forbid)});
  std::vector<double> upper = model->upper;
  upper[used] = 0;
  expect_tight(solver.solve(model->lower, model->upper, {}), best_permutation(*model, model->lower, upper));

  solver.load({}, basis);
  const Solved again = solver.solve(model->lower, model->upper, {});
  EXPECT_NEAR(again.bound, optimum, 1e-9);
  EXPECT_EQ(again.iterations, 0);
}

TEST(LpSolver, ABoundIsValidAtEveryLimit) {
  const auto model = assignment_model(4);
  const double optimum = best_permutation(*model, model->lower, model->upper);
  const std::atomic<bool> stop = true;
  Limits stopped;
  stopped.stop = &stop;
  Limits brief;
  brief.iterations = 2;
  for (const Limits& limits : {stopped, brief}) {
    const Solved solved = Solver(model).solve(model->lower, model->upper, limits);
    EXPECT_EQ(solved.outcome, Outcome::kUnfinished);
    EXPECT_LE(solved.bound, optimum);
  }
  Limits low;
  low.cutoff = optimum - 5;
  const Solved cut_off = Solver(model).solve(model->lower, model->upper, low);
  EXPECT_EQ(cut_off.outcome, Outcome::kCutOff);
  EXPECT_GT(cut_off.bound, low.cutoff);
  EXPECT_LE(cut_off.bound, optimum);
}

TEST(LpSolver, NeverBelievesAFalseClaim) {
  for (int seed = 0; seed < 30; ++seed) {
    const auto model = assignment_model(seed);
    const double optimum = best_permutation(*model, model->lower, model->upper);
    Limits limits;
    limits.cutoff = optimum + 1;
    limits.inject_failure = [] { return true; };
    const Solved hopeless = Solver(model).solve(model->lower, model->upper, limits);
    EXPECT_EQ(hopeless.outcome, Outcome::kUnfinished);
    EXPECT_LE(hopeless.bound, optimum);

    int calls = 0;
    limits.inject_failure = [&calls] { return calls++ == 0; };
    limits.cutoff = kInfinity;
    expect_tight(Solver(model).solve(model->lower, model->upper, limits), optimum);
  }
}

}  // namespace
}  // namespace domp::lp
