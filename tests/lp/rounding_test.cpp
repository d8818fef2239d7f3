// Long sums whose every step rounds the same way. Plain doubles fail each of these tests.
#include <gtest/gtest.h>

#include <vector>

#include "lp/projection.hpp"
#include "lp/solver.hpp"
#include "lp/sum.hpp"

namespace domp::lp {
namespace {

/// Doubles are 2 apart from here on, so adding kStep adds 2.
constexpr double kLarge = 0x1p53;
constexpr double kStep = 1.5;
constexpr int kSteps = 4000;
constexpr double kTotal = kLarge + kStep * kSteps;
/// The margins take a few units in the last place.
constexpr double kSlack = 64;

void expect_just_below(double bound, double optimum) {
  EXPECT_LE(bound, optimum);
  EXPECT_GE(bound, optimum - kSlack);
}

TEST(Sum, KeepsWhatEachOperationLoses) {
  Sum sum = kLarge;
  for (int step = 0; step < kSteps; ++step) sum += kStep;
  EXPECT_EQ(sum, kTotal);

  Sum square;
  square.add_product(0x1p30 + 1, 0x1p30 + 1);
  square -= 0x1p60 + 0x1p31;
  EXPECT_EQ(square, 1.0);
}

TEST(Sum, StaysInfinite) {
  Sum sum = -kInfinity;
  sum.add_product(3, 0.1);
  EXPECT_EQ(sum, -kInfinity);
  EXPECT_EQ(Sum(1) += kInfinity, kInfinity);
}

TEST(LpRounding, ManyFixedColumnsDoNotLiftTheBound) {
  const auto model = std::make_shared<Model>();
  model->offset = kLarge;
  for (int step = 0; step < kSteps; ++step) model->add_column(kStep, 1, 1, false);
  expect_just_below(Solver(model).solve(model->lower, model->upper, {}).bound, kTotal);
}

TEST(LpRounding, ManyFreeColumnsDoNotLiftTheBound) {
  const auto model = std::make_shared<Model>();
  model->offset = kLarge;
  for (int step = 0; step < kSteps; ++step) model->add_column(kStep, 1, 2, false);
  expect_just_below(Solver(model).solve(model->lower, model->upper, {}).bound, kTotal);
}

TEST(LpRounding, ManyDualsDoNotLiftTheBound) {
  Model model;
  model.offset = kLarge;
  for (int step = 0; step < kSteps; ++step) {
    model.rows.push_back(at_least(0.5));
    model.rows.back().add(model.add_column(2 * kStep, 0, 1, false), 1);
  }
  Basis basis{std::vector(kSteps, BasisStatus::kAtLower), std::vector(kSteps, BasisStatus::kBasic)};
  Projection projection;
  projection.build(model, {}, model.lower, model.upper, basis);
  std::vector<double> duals(kSteps, 2 * kStep);
  Proof proof{0, std::vector<double>(kSteps)};
  projection.prove(duals, true, proof);
  expect_just_below(proof.bound(model.lower, model.upper), kTotal);
}

}  // namespace
}  // namespace domp::lp
