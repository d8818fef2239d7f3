// The tree on a problem that is not DOMP: a knapsack whose items may conflict, with the conflicts as lazy
// rows.
#include "bnc/search.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "bnc/branching.hpp"
#include "bnc/cut_pool.hpp"
#include "bnc/named.hpp"
#include "bnc/node_queue.hpp"

namespace domp::bnc {
namespace {

constexpr int kItems = 12;

class LazyConflicts : public Separator {
 public:
  explicit LazyConflicts(std::vector<lp::Row> rows) : rows_(std::move(rows)) {}
  [[nodiscard]] std::string_view name() const override { return "conflicts"; }
  [[nodiscard]] bool is_lazy() const override { return true; }
  void separate(const SeparationRequest& request, std::vector<lp::Row>& cuts) const override {
    for (const lp::Row& row : rows_) {
      if (row.violation(request.point) > 1e-6) cuts.push_back(row);
    }
  }

 private:
  std::vector<lp::Row> rows_;
};

/// Probes each item in turn.
class ItemProber : public Prober {
 public:
  [[nodiscard]] std::string_view name() const override { return "item probing"; }
  [[nodiscard]] std::vector<int> lanes(Point /*point*/, const Domain& /*domain*/,
                                       double /*effort*/) const override {
    return {0, 1, 2, 3, 4, 5};
  }
  [[nodiscard]] std::optional<Disjunction> next(int item, Point /*point*/,
                                                const Domain& domain) const override {
    if (domain.is_fixed(item)) return std::nullopt;
    return Disjunction{{{item, 1, 1}}, {{item, 0, 0}}};
  }
};

class FixesAnItem : public Propagator {
 public:
  explicit FixesAnItem(int item) : item_(item) {}
  [[nodiscard]] std::string_view name() const override { return "hasty propagation"; }
  void propagate(Domain& domain, double /*cutoff*/) const override { domain.fix(item_, 0); }

 private:
  int item_;
};

struct Knapsack {
  explicit Knapsack(int seed) {
    Random random(seed);
    lp::Row capacity = lp::at_most(200);
    for (int item = 0; item < kItems; ++item) {
      const auto weight = static_cast<double>(20 + random() % 40);
      capacity.add(model->add_binary(-weight - static_cast<double>(random() % 10)), weight);
      lp::Row& conflict = conflicts.emplace_back(lp::at_most(1));
      conflict.add(item, 1);
      conflict.add(static_cast<int>((item + 1 + random() % (kItems - 1)) % kItems), 1);
    }
    model->rows.push_back(capacity);
    for (unsigned set = 0; set < 1U << kItems; ++set) {
      std::vector<int> chosen;
      for (int item = 0; item < kItems; ++item) {
        if ((set >> item & 1U) != 0) chosen.push_back(item);
      }
      if (const double value = value_of(chosen); value < best.objective) best = {value, chosen, ""};
    }
  }

  [[nodiscard]] double value_of(std::span<const int> chosen) const {
    std::vector<double> point(kItems, 0.0);
    for (const int item : chosen) point[item] = 1;
    const auto is_violated = [&](const lp::Row& row) { return row.violation(point) > 0; };
    const bool fits =
        !is_violated(model->rows.front()) && std::none_of(conflicts.begin(), conflicts.end(), is_violated);
    return fits ? model->objective(point) : lp::kInfinity;
  }

  [[nodiscard]] Goal goal() const {
    return {kItems, [this](std::span<const int> chosen) { return value_of(chosen); }, {}, {}, best.chosen,
            {}};
  }

  [[nodiscard]] Formulation formulation() const {
    Formulation made;
    made.model = model;
    made.separators = {std::make_shared<LazyConflicts>(conflicts)};
    made.candidate_sources = {std::make_shared<FractionalColumns>("items", 0, kItems)};
    return made;
  }

  void expect_solved(const Formulation& used, const Settings& settings, Monitor& monitor) const {
    Scoreboard scoreboard(1);
    search(goal(), used, settings, scoreboard, monitor);
    EXPECT_TRUE(scoreboard.closed());
    EXPECT_EQ(scoreboard.objective(), best.objective);
    EXPECT_EQ(scoreboard.bound(), best.objective);
  }

  std::shared_ptr<lp::Model> model = std::make_shared<lp::Model>();
  std::vector<lp::Row> conflicts;
  Incumbent best;
};

const std::vector<Knapsack>& knapsacks() {
  static const std::vector<Knapsack> all = {Knapsack(0), Knapsack(1), Knapsack(2), Knapsack(3)};
  return all;
}

TEST(Search, EveryRuleAndSelectionFindsTheOptimum) {
  for (const BranchingRule& rule : branching_rules()) {
    for (const NodeSelection& selection : node_selections()) {
      for (const int threads : {1, 3}) {
        SCOPED_TRACE(std::string(rule.name) + " " + std::string(selection.name));
        Settings settings;
        settings.branching = rule.name;
        settings.node_selection = selection.name;
        Monitor monitor(threads);
        for (const Knapsack& knapsack : knapsacks())
          knapsack.expect_solved(knapsack.formulation(), settings, monitor);
        EXPECT_GT(monitor.counters().nodes, std::ssize(knapsacks()));
      }
    }
  }
}

TEST(Search, ProbesAndRestartsOnTheReducedModel) {
  for (const int threads : {1, 3}) {
    for (const Knapsack& knapsack : knapsacks()) {
      Formulation first = knapsack.formulation();
      first.prober = std::make_shared<ItemProber>();
      first.restart = [&](const RestartRequest& request) -> std::optional<Formulation> {
        if (!request.stalled) return std::nullopt;
        auto reduced = std::make_shared<lp::Model>(*knapsack.model);
        reduced->upper.assign(request.domain.upper().begin(), request.domain.upper().end());
        Formulation next = knapsack.formulation();
        next.model = reduced;
        next.prober = first.prober;
        return next;
      };
      Settings settings;
      settings.probing_depth = 3;
      settings.cut_rounds = 0;
      Monitor monitor(threads);
      knapsack.expect_solved(first, settings, monitor);
      EXPECT_EQ(monitor.counters().restarts, 1);
      EXPECT_GT(monitor.tallies().at("item probing").calls, 0);
    }
  }
}

TEST(Search, KeepsEveryNodeWhoseLpFails) {
  Settings settings;
  settings.inject_lp_failure = [] { return true; };
  Monitor monitor(1);
  knapsacks()[0].expect_solved(knapsacks()[0].formulation(), settings, monitor);
}

TEST(Search, StopsAtTheNodeLimitWithAValidBound) {
  const Knapsack& knapsack = knapsacks()[1];
  Settings settings;
  settings.branching = "most-fractional";
  for (const int limit : {1, 2, 5}) {
    Monitor monitor(2);
    monitor.node_limit = limit;
    Scoreboard scoreboard(1);
    search(knapsack.goal(), knapsack.formulation(), settings, scoreboard, monitor);
    EXPECT_EQ(monitor.stop_reason(), StopReason::kNodes);
    EXPECT_EQ(monitor.counters().nodes, limit);
    EXPECT_LE(scoreboard.bound(), knapsack.best.objective);
    EXPECT_GT(scoreboard.bound(), -lp::kInfinity);
  }
}

std::string complaint_about(const Knapsack& knapsack, const Formulation& faulty) {
  Monitor monitor(2);
  Scoreboard scoreboard(1);
  try {
    search(knapsack.goal(), faulty, {}, scoreboard, monitor);
  } catch (const std::logic_error& error) {
    return error.what();
  }
  return "";
}

TEST(DebugSolution, NamesTheStepThatLosesIt) {
  const Knapsack& knapsack = knapsacks()[2];
  Formulation faulty = knapsack.formulation();
  faulty.propagators = {std::make_shared<FixesAnItem>(knapsack.best.chosen.front())};
  EXPECT_NE(complaint_about(knapsack, faulty).find("hasty propagation fixes a column"), std::string::npos);

  lp::Row too_few = lp::at_most(1);
  for (int item = 0; item < kItems; ++item) too_few.add(item, 1);
  faulty = knapsack.formulation();
  faulty.separators = {std::make_shared<LazyConflicts>(std::vector{too_few})};
  EXPECT_NE(complaint_about(knapsack, faulty).find("conflicts adds a cut"), std::string::npos);

  auto shifted = std::make_shared<lp::Model>(*knapsack.model);
  shifted->offset = 1000;
  faulty = knapsack.formulation();
  faulty.model = shifted;
  EXPECT_NE(complaint_about(knapsack, faulty).find("the relaxation bounds its node"), std::string::npos);
}

TEST(NodeQueue, GoesDepthFirstWhenMemoryIsShort) {
  const auto node = [](int id, int depth, double bound) {
    return Node{id, -1, depth, bound, bound, {}, {}, {}};
  };
  for (const bool is_short : {false, true}) {
    Monitor monitor(1);
    Scoreboard scoreboard(1);
    NodeQueue queue(find_named(node_selections(), "best-bound"), 0, scoreboard, monitor);
    queue.add({node(0, 1, 1), node(1, 1, 2), node(2, 9, 5)});
    monitor.memory_is_short = is_short;
    queue.replace(queue.take(0).value(), {});
    EXPECT_EQ(queue.take(0).value().id, is_short ? 2 : 1);
    EXPECT_EQ(scoreboard.bound(), 2);
  }
}

TEST(CutPool, SharesEqualCutsAndForgetsTheOldest) {
  const auto cap = [](int column) {
    lp::Row row = lp::at_most(0);
    row.add(column, 1);
    return row;
  };
  CutPool pool(2);
  EXPECT_EQ(pool.add(cap(0)), pool.add(cap(0)));
  pool.add(cap(1));
  pool.add(cap(2));
  const std::vector<lp::SharedRow> violated = pool.violated(std::vector{1.0, 0.2, 0.7}, 5);
  ASSERT_EQ(violated.size(), 2U);
  EXPECT_EQ(violated[0]->columns, std::vector{2});
  EXPECT_EQ(violated[1]->columns, std::vector{1});
}

TEST(Scoreboard, ClosesExactlyOnIntegersAndWithinTheToleranceOnReals) {
  Scoreboard integers(1);
  integers.offer(0x1p53 - 1, {}, "");
  integers.raise_bound(0x1p53 - 2);
  EXPECT_FALSE(integers.closed());
  integers.raise_bound(0x1p53 - 1);
  EXPECT_TRUE(integers.closed());

  Scoreboard reals(0);
  reals.offer(-1000, {}, "");
  reals.raise_bound(-1000.001);
  EXPECT_FALSE(reals.closed());
  reals.raise_bound(-1000.0001);
  EXPECT_TRUE(reals.closed());
}

std::string text_of(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(std::string(DOMP_SOURCE_DIR) + "/" + path).rdbuf();
  return text.str();
}

TEST(BranchingRules, TheManualShowsTheCompiledExample) {
  const std::string example = text_of("src/bnc/branching/weakest_side.cpp");
  ASSERT_FALSE(example.empty());
  EXPECT_NE(text_of("docs/dev/branching-rule.md").find(example), std::string::npos);
}

}  // namespace
}  // namespace domp::bnc
