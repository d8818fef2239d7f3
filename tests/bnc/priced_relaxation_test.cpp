// Column generation on small transportation problems, against the LP that holds every column.
#include "bnc/priced_relaxation.hpp"

#include <gtest/gtest.h>

#include <random>

namespace domp::bnc {
namespace {

constexpr int kDepots = 4;
constexpr int kShops = 6;
constexpr double kNoCutoff = std::numeric_limits<double>::max();

/// Returns one column a round, so that many rounds are needed.
class CheapestColumn : public Pricer {
 public:
  [[nodiscard]] std::string_view name() const override { return "pricing"; }
  [[nodiscard]] std::vector<Pattern> decompose(Point /*point*/) const override { return {}; }
  void price(const Domain& domain, lp::Proof& proof, std::vector<Pattern>& patterns) const override {
    int best = -1;
    for (int column = kDepots; column < domain.columns(); ++column) {
      if (domain.upper(column) > 0 && (best < 0 || proof.reduced_costs[column] < proof.reduced_costs[best]))
        best = column;
    }
    if (best >= 0) patterns.push_back({best});
  }
};

/// Each shop needs one delivery, and an open depot makes at most two.
struct Transport {
  explicit Transport(int seed) : random(seed) {
    for (int depot = 0; depot < kDepots; ++depot) {
      model->rows.push_back(lp::at_most(0));
      model->rows.back().add(model->add_binary(static_cast<double>(random() % 30)), -2);
    }
    for (int shop = 0; shop < kShops; ++shop) {
      model->rows.push_back(lp::equal_to(1));
      for (int depot = 0; depot < kDepots; ++depot) {
        const int column = model->add_binary(static_cast<double>(random() % 100) - 20);
        model->rows.back().add(column, 1);
        model->rows[depot].add(column, 1);
      }
    }
    model->offset = 7;
  }

  Domain some_domain() {
    Domain domain(*model);
    for (int column = 0; column < model->columns(); ++column) {
      if (random() % 4 == 0) domain.fix(column, column < kDepots ? static_cast<double>(random() % 2) : 0);
    }
    return domain;
  }

  std::unique_ptr<Relaxation> priced(Monitor& monitor, double smoothing,
                                     std::function<bool()> fail = nullptr) const {
    return make_priced_relaxation(
        {model, std::make_shared<CheapestColumn>(), smoothing, nullptr, std::move(fail)},
        Master(model, kDepots), monitor);
  }

  [[nodiscard]] double full_value(const Domain& domain, std::span<const lp::SharedRow> cuts = {}) const {
    lp::Solver solver(model);
    solver.add_cuts(cuts);
    return solver.solve(domain.lower(), domain.upper(), {}).bound;
  }

  std::mt19937_64 random;
  std::shared_ptr<lp::Model> model = std::make_shared<lp::Model>();
};

TEST(PricedRelaxation, ReachesTheFullLpFromAnInfeasibleMasterOrProvesInfeasibility) {
  Monitor monitor(1);
  int infeasible = 0;
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Transport transport(seed);
    const Domain domain = transport.some_domain();
    const auto relaxation = transport.priced(monitor, seed % 2 == 0 ? 0 : 0.8);
    const Evaluation evaluation = relaxation->solve(domain, kNoCutoff, 0);
    const double value = transport.full_value(domain);
    if (value == lp::kInfinity) {
      EXPECT_EQ(evaluation.bound, lp::kInfinity);
      ++infeasible;
      continue;
    }
    ASSERT_TRUE(evaluation.has_point);
    EXPECT_NEAR(evaluation.bound, value, 1e-5);
    EXPECT_NEAR(transport.model->objective(relaxation->point()), value, 1e-5);
    EXPECT_TRUE(domain.contains(relaxation->point()));
    EXPECT_EQ(relaxation->proof()->bound(domain.lower(), domain.upper()), evaluation.bound);
  }
  EXPECT_GT(infeasible, 3);
  EXPECT_LT(infeasible, 50);
}

TEST(PricedRelaxation, PricesUnderItsCutsAndCarriesThemToAnotherWorker) {
  Monitor monitor(1);
  for (int seed = 0; seed < 30; ++seed) {
    Transport transport(seed);
    const Domain whole(*transport.model);
    const auto first = transport.priced(monitor, 0);
    first->solve(whole, kNoCutoff, 0);
    lp::Row cut = lp::at_most(kShops - 2);
    for (int column = kDepots; column < whole.columns(); ++column)
      cut.add(column, first->point()[column] > 0.1 ? 1 : 0);
    const std::vector<lp::SharedRow> cuts = {std::make_shared<const lp::Row>(cut)};
    first->add_cuts(cuts);

    const auto second = transport.priced(monitor, 0);
    second->load(*first->save());
    EXPECT_NEAR(second->solve(whole, kNoCutoff, 1).bound, transport.full_value(whole, cuts), 1e-5);
  }
}

TEST(PricedRelaxation, ItsBoundHoldsWhenPricingEndsEarly) {
  for (int seed = 0; seed < 60; ++seed) {
    Transport transport(seed);
    const Domain domain = transport.some_domain();
    const double value = transport.full_value(domain) + 1e-9;
    Monitor monitor(1);
    EXPECT_LE(transport.priced(monitor, 0)->trial(domain, kNoCutoff, 1).bound, value);
    EXPECT_LE(transport.priced(monitor, 0, [&] { return transport.random() % 2 == 0; })
                  ->solve(domain, kNoCutoff, 0)
                  .bound,
              value);
    int solves = 0;
    const auto stop_later = [&] {
      if (++solves > seed % 10) monitor.stop(StopReason::kTime);
      return false;
    };
    EXPECT_LE(transport.priced(monitor, 0, stop_later)->solve(domain, kNoCutoff, 0).bound, value);
  }
}

TEST(RunRow, RunningSumsGiveTheReducedCostsOfTheRowsThemselves) {
  std::mt19937_64 random(1);
  std::vector<double> costs(200);
  for (double& cost : costs) cost = static_cast<double>(random() % 1000) / 7;
  std::vector<double> expected = costs;
  std::vector<RunRow> rows;
  std::vector<double> duals;
  double constant = 0;
  for (int index = 0; index < 40; ++index) {
    lp::Row row = lp::at_most(index % 3);
    const int first = static_cast<int>(random() % 100);
    for (int column = first; column < first + 90; ++column) row.add(column, column < first + 30 ? 2 : -1);
    rows.emplace_back(row);
    EXPECT_EQ(rows.back().runs.size(), 2U);
    // A positive dual of an upper bound proves nothing, and counts as 0.
    duals.push_back(static_cast<double>(random() % 100) / 3 - 25);
    const double dual = std::min(0.0, duals.back());
    constant += dual * row.upper;
    for (std::size_t entry = 0; entry < row.columns.size(); ++entry)
      expected[row.columns[entry]] -= dual * row.values[entry];
  }
  std::vector<const RunRow*> pointers;
  for (const RunRow& row : rows) pointers.push_back(&row);
  const lp::Proof proof = prove(pointers, duals, costs);
  EXPECT_NEAR(static_cast<double>(proof.constant), constant, 1e-9);
  for (std::size_t column = 0; column < costs.size(); ++column)
    EXPECT_NEAR(proof.reduced_costs[column], expected[column], 1e-9);
}

TEST(RunRow, RefusesAFractionalCoefficient) {
  EXPECT_THROW(RunRow(lp::Row{{0}, {0.5}, 0, 1}), std::logic_error);
}

}  // namespace
}  // namespace domp::bnc
