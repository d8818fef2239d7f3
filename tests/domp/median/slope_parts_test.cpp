// The parts of the slope bound, each against its definition.
#include <gtest/gtest.h>

#include "bnc/search.hpp"
#include "domp/median/priced_enumeration.hpp"
#include "domp/median/shaving.hpp"
#include "domp/median/slope_formulation.hpp"
#include "support/instances.hpp"
#include "support/shapes.hpp"
#include "support/sources.hpp"

namespace domp::median {
namespace {

struct MiddlingCase {
  explicit MiddlingCase(int seed) : instance(testing::middling_instance(seed)), problem(instance, monitor) {}

  /// Best first.
  [[nodiscard]] std::vector<Solution> solutions() const {
    std::vector<Solution> all = testing::all_solutions(instance);
    std::sort(all.begin(), all.end(), [](const auto& a, const auto& b) { return a.objective < b.objective; });
    return all;
  }
  [[nodiscard]] std::shared_ptr<const SlopeModel> model(int bands = kUsualBands) const {
    return std::make_shared<const SlopeModel>(problem, group_clients(problem, monitor), std::vector<int>(),
                                              bands);
  }
  [[nodiscard]] bool is_served() const {
    for (int client = 0; client < problem.clients(); ++client) {
      if (problem.sites_by_cost(client).empty()) return false;
    }
    return true;
  }

  bnc::Monitor monitor = bnc::Monitor(1);
  Instance instance;
  Problem problem;
};

TEST(Envelope, AndTheInterceptAgreeWithEveryCount) {
  for (int seed = 0; seed < 50; ++seed) {
    const MiddlingCase current(seed);
    const TailWeights tail_weights(current.problem);
    const int least = seed % 4;
    const int most = static_cast<int>(tail_weights.most()) - seed % 3;
    Envelope envelope;
    envelope.build(tail_weights, least, most);
    for (const double slope : {0.0, 0.5, 3.0, 20.0}) {
      double lowest = kMissing;
      for (int count = least; count <= most; ++count)
        lowest = std::min(lowest, current.problem.tail_weight(count) - slope * count);
      EXPECT_LE(tail_weights.intercept(slope, least, most), lowest);
      EXPECT_NEAR(tail_weights.intercept(slope, least, most), lowest, 1e-9);
      EXPECT_NEAR(envelope.intercept(slope), lowest, 1e-9);
      const double best = envelope.proximal_count(3 * slope, 2);
      const auto value = [&](double count) {
        return envelope(count) + (count - 3 * slope) * (count - 3 * slope);
      };
      for (int half = 2 * least; half <= 2 * most; ++half) EXPECT_LE(value(best), value(half / 2.0) + 1e-9);
    }
  }
}

TEST(Bands, TicksTellEachCostFromEachEdge) {
  int exact = 0;
  for (int seed = 0; seed < 20; ++seed) {
    const MiddlingCase current(seed);
    if (!current.is_served()) continue;
    const auto model = current.model(seed % 2 == 0 ? 8 : 60);
    const Bands& bands = model->bands;
    std::vector<bool> has_inner_cost(bands.count() + 1);
    for (int client = 0; client < current.problem.clients(); ++client) {
      int band = 0;
      for (const int site : current.problem.useful_sites(client)) {
        const double cost = current.problem.cost(client, site);
        const Tick tick = bands.tick_of(cost, band);
        ASSERT_GE(cost, bands.edge(band));
        ASSERT_TRUE(band == bands.count() || cost < bands.edge(band + 1));
        ASSERT_EQ(Bands::edges_below(tick), cost == bands.edge(band) ? band : band + 1);
        if (cost > bands.edge(band)) has_inner_cost[band] = true;
      }
    }
    for (int band = 0; band < bands.count(); ++band) EXPECT_NE(bands.is_exact(band), has_inner_cost[band]);
    exact += bands.is_exact(0) ? 1 : 0;
  }
  EXPECT_GT(exact, 2);
}

/// The integral of Λ(N(t)), with Λ interpolated.
double objective_by_definition(const SlopeModel& model, const Solution& solution) {
  const std::span<const double> weights = model.layout.problem.weights();
  std::vector<Payment> payments;
  for (const Group& group : model.layout.groups)
    payments.push_back({solution.assignments[group.client].cost, group.size});
  std::sort(payments.rbegin(), payments.rend(), is_dearer);
  double sum = 0;
  double from = 0;
  for (const Payment& payment : payments) {
    for (int position = 0; position < std::ssize(weights); ++position) {
      const double overlap =
          std::min(position + 1.0, from + payment.people) - std::max<double>(position, from);
      sum += std::max(overlap, 0.0) * weights[position] * payment.cost;
    }
    from += payment.people;
  }
  return sum;
}

TEST(SlopeDual, BoundsAndShavesGroupsOfAnyRealSize) {
  int shaved = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    MiddlingCase current(seed);
    if (current.problem.constant_positions() > 0 || current.problem.p() > 3 || !current.is_served()) continue;
    std::vector<Group> groups = group_clients(current.problem, current.monitor);
    for (std::size_t group = 0; group + 1 < groups.size(); group += 2) {
      const double moved = groups[group].size * static_cast<double>(group % 7 + 1) / 8;
      groups[group].size -= moved;
      groups[group + 1].size += moved;
    }
    const auto model = std::make_shared<const SlopeModel>(current.problem, groups, std::vector<int>(), 40);
    std::vector<Solution> solutions = current.solutions();
    if (solutions.size() < 5) continue;
    for (Solution& solution : solutions) solution.objective = objective_by_definition(*model, solution);
    std::sort(solutions.begin(), solutions.end(),
              [](const auto& a, const auto& b) { return a.objective < b.objective; });
    const double cutoff = solutions[4].objective * (1 + 1e-12);

    bnc::Domain domain(model->make_columns());
    SlopeDual dual(*model, current.monitor);
    Shaver shaver(*model, dual);
    for (int round = 0; round < 3; ++round) {
      ASSERT_TRUE(dual.enter(domain));
      dual.ascend(dual.corridor(), {}, cutoff, {30, 0.01});
      ASSERT_LE(dual.certify(), solutions.front().objective);
      shaver.restart(std::make_shared<const DualState>(dual.state()), dual.counts());
      for (const int lane : make_corridor_lanes(model)->lanes({}, domain, 0.3))
        shaver.shave(lane, cutoff, domain);
      for (int index = 0; index < 5; ++index)
        ASSERT_TRUE(domain.contains(model->encode(solutions[index].open_sites), 1e-9));
    }
    shaved += domain.revision() > 0 ? 1 : 0;
  }
  EXPECT_GT(shaved, 3);
}

TEST(PricedEnumeration, FindsTheOptimumUnderAnyPricesOrGivesUp) {
  int given_up = 0;
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    MiddlingCase current(seed);
    const std::vector<Solution> solutions =
        current.problem.p() > 3 ? std::vector<Solution>() : current.solutions();
    if (solutions.size() < 30) continue;
    const auto model = current.model(30);
    const bnc::Domain domain(model->make_columns());
    SlopeDual dual(*model, current.monitor);
    ASSERT_TRUE(dual.enter(domain));
    dual.ascend(dual.corridor(), {}, kMissing, {1 + seed % 3 * 10, 0});
    dual.certify();
    for (const int start : {0, 29}) {
      bnc::Scoreboard scoreboard(current.problem.step());
      scoreboard.lower_cutoff(solutions[start].objective);
      PricedEnumeration enumeration(model->layout, model->tail_weights, scoreboard, current.monitor);
      given_up += enumeration.finish(domain, dual.transform(), dual.prices(), dual.proof(), 500) ? 0 : 1;
      ASSERT_TRUE(enumeration.finish(domain, dual.transform(), dual.prices(), dual.proof(), 1'000'000'000) ||
                  dual.certify() > scoreboard.cutoff());
      EXPECT_NEAR(scoreboard.objective(), solutions.front().objective,
                  current.problem.step() > 0 ? 0 : 1e-6 * solutions.front().objective);
    }
  }
  EXPECT_GT(given_up, 10);
}

TEST(PricedEnumeration, GivesUpBeforeALevelTransformHasListedEveryPair) {
  std::mt19937_64 random(1);
  const std::vector<Location> places = testing::random_places(random, 300, 10'000);
  const Instance instance = Instance::from_points(places, places, 30, {});
  bnc::Monitor monitor(1);
  const Problem problem(instance, monitor);
  const SlopeModel model(problem, group_clients(problem, monitor), {}, kUsualBands);
  const auto listed = [&] {
    int pairs = 0;
    for (int client = 0; client < problem.clients(); ++client) pairs += problem.order(client).listed();
    return pairs;
  };
  const int before = listed();
  ASSERT_LT(before, 60'000);

  const bnc::Domain domain(model.make_columns());
  const lp::Proof proof = {0, std::vector<double>(domain.lower().size())};
  bnc::Scoreboard scoreboard(problem.step());
  scoreboard.lower_cutoff(1e6);
  PricedEnumeration enumeration(model.layout, model.tail_weights, scoreboard, monitor);
  const std::vector<double> prices(model.layout.groups.size(), 1);
  EXPECT_FALSE(enumeration.finish(domain, {.pieces = {{}}}, prices, proof, 10'000));
  EXPECT_GT(listed(), before);
  EXPECT_LT(listed(), before + 10'000);
}

void expect_inside(const Region& region, const Solution& solution) {
  for (int site = 0; site < std::ssize(region.sites); ++site) {
    const bool is_open = std::binary_search(solution.open_sites.begin(), solution.open_sites.end(), site);
    EXPECT_NE(region.sites[site], is_open ? SiteState::kClosed : SiteState::kOpen);
  }
  for (std::size_t client = 0; client < region.choices.size(); ++client) {
    const double cost = solution.assignments[client].cost;
    const std::vector<Choice>& choices = region.choices[client];
    EXPECT_TRUE(std::any_of(choices.begin(), choices.end(),
                            [&](const Choice& choice) { return choice.cost == cost; }));
    const auto count = [&](auto holds) {
      return std::count_if(solution.assignments.begin(), solution.assignments.end(), holds);
    };
    EXPECT_GE(count([&](const Assignment& other) { return other.cost > cost; }),
              region.corridor.least_at(cost));
    EXPECT_LE(count([&](const Assignment& other) { return other.cost >= cost; }),
              region.corridor.most_reaching(cost));
  }
}

TEST(RegionAtRoot, HoldsEverySolutionUnderTheCutoff) {
  int narrowed = 0;
  for (int seed = 0; seed < 50; ++seed) {
    SCOPED_TRACE(seed);
    MiddlingCase current(seed);
    const std::vector<Solution> solutions =
        current.problem.p() > 3 ? std::vector<Solution>() : current.solutions();
    if (solutions.size() < 6) continue;
    const auto model = current.model(50);
    bnc::Scoreboard scoreboard(current.problem.step());
    scoreboard.lower_cutoff(solutions[5].objective);
    bnc::Goal goal;
    goal.decisions = current.problem.sites();
    goal.evaluate = [](std::span<const int> /*sites*/) { return kMissing; };  // so that the cutoff stays
    std::optional<PricedRegion> region;
    bnc::Settings settings = slope_settings(model->layout.problem);
    settings.goes_on = [&](const bnc::RestartRequest& root) {
      region = region_at_root(*model, root, kMissing);
      return false;
    };
    bnc::search(goal, make_slope_formulation(model, {.enumerates = false}, scoreboard, current.monitor),
                settings, scoreboard, current.monitor);
    ASSERT_TRUE(region.has_value());
    for (int index = 0; index < 6; ++index) expect_inside(*region, solutions[index]);
    narrowed += std::count(region->sites.begin(), region->sites.end(), SiteState::kClosed) > 0 ? 1 : 0;
  }
  EXPECT_GT(narrowed, 10);
}

}  // namespace
}  // namespace domp::median
