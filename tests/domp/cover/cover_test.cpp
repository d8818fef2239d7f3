#include <gtest/gtest.h>

#include <numeric>

#include "domp/common/set_cover.hpp"
#include "domp/cover/bisection.hpp"
#include "domp/cover/cover_relaxation.hpp"
#include "domp/cover/cover_tree.hpp"
#include "domp/cover/districts.hpp"
#include "domp/cover/radii.hpp"
#include "domp/error.hpp"
#include "heuristics/weighting.hpp"
#include "support/expect_optimal.hpp"
#include "support/maps.hpp"

namespace domp::cover {
namespace {

Instance center_instance(int seed, const testing::Variety& variety = {.most_clients = 14, .most_sites = 10}) {
  Instance instance = testing::random_instance(seed, variety);
  std::vector<double> weights(instance.clients(), 0.0);
  weights.back() = 1 + seed % 3;
  instance.set_weights(weights);
  return instance;
}

/// Each client has a few cheap sites at random, which gives set covers whose LP is weak.
Instance scattered_instance(int seed, int clients, int sites, int p) {
  bnc::Random random(seed);
  std::vector<double> costs(clients * sites);
  for (double& cost : costs) cost = static_cast<double>(random() % 1000);
  Instance instance(clients, sites, std::move(costs), p);
  instance.set_weights(make_weights("center", clients));
  return instance;
}

Options cover_options(bool with_heuristic) {
  Options options;
  options.method = "cover";
  options.threads = 1;
  options.heuristic = with_heuristic ? "grasp" : "none";
  return options;
}

std::vector<int> all_clients(const Problem& problem) {
  std::vector<int> clients(problem.clients());
  std::iota(clients.begin(), clients.end(), 0);
  return clients;
}

/// Calls check(problem, cover, radius, the solutions within it, monitor) for radii around the optimum.
template <typename Check>
void for_each_cover(Check check) {
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = seed % 2 == 0 ? center_instance(seed / 2) : scattered_instance(seed, 30, 10, 3);
    const std::vector<Solution> solutions = testing::all_solutions(instance);
    if (solutions.empty()) continue;
    bnc::Monitor monitor(1);
    const Problem problem(instance, monitor);
    const std::vector<int> clients = all_clients(problem);
    const double optimum = radius_of(testing::best_solution(instance));
    for (const double radius :
         {optimum - 40, level_below(problem, optimum), optimum, radius_of(solutions[0])}) {
      std::vector<Solution> within;
      std::copy_if(solutions.begin(), solutions.end(), std::back_inserter(within),
                   [&](const Solution& solution) { return radius_of(solution) <= radius; });
      check(problem, SetCover(problem, clients, radius, monitor), radius, within, monitor);
    }
  }
}

TEST(SetCover, ReductionsKeepAStandInForEverySolution) {
  int reduced = 0;
  for_each_cover([&](const Problem& problem, const SetCover& cover, double radius,
                     const std::vector<Solution>& within, bnc::Monitor&) {
    for (const Solution& solution : within) {
      ASSERT_FALSE(cover.is_refuted());
      const std::vector<int> columns = cover.columns_for(solution.open_sites);
      ASSERT_LE(std::ssize(columns), cover.budget());
      ASSERT_TRUE(cover.is_covered_by(columns));
      const Solution restored = complete(problem, cover.sites_of(columns));
      EXPECT_LE(radius_of(restored), radius);
      EXPECT_LT(problem.objective(restored.open_sites), kMissing);
    }
    reduced +=
        cover.rows() > 0 && cover.rows() < problem.clients() && cover.columns() < problem.sites() ? 1 : 0;
  });
  EXPECT_GT(reduced, 50);
}

TEST(SetCover, DualsRefuteOnlyCoversWithoutASolution) {
  int refuted = 0;
  for_each_cover([&](const Problem&, const SetCover& cover, double, const std::vector<Solution>& within,
                     bnc::Monitor& monitor) {
    CoverIterate root;
    if (cover.is_refuted() || !duals_refute(cover, monitor, root)) return;
    EXPECT_TRUE(within.empty());
    ++refuted;
  });
  EXPECT_GT(refuted, 20);
}

/// Opens and closes some columns, and adds some clauses.
bnc::Domain random_domain(const lp::Model& model, bnc::Random& random) {
  bnc::Domain domain(model);
  for (int column = 0; column < model.columns(); ++column) {
    if (random() % 8 == 0) domain.fix(column, static_cast<double>(random() % 2));
  }
  for (std::uint64_t clauses = random() % 3; clauses > 0; --clauses) {
    std::vector<int> columns;
    for (int column = static_cast<int>(random() % 3); column < model.columns();
         column += 1 + static_cast<int>(random() % 6))
      columns.push_back(column);
    if (!columns.empty()) domain.require(std::make_shared<const std::vector<int>>(columns));
  }
  return domain;
}

/// The points of all covers in the domain, whatever the budget.
std::vector<std::vector<double>> covers_in(const SetCover& cover, const bnc::Domain& domain) {
  std::vector<std::vector<double>> points;
  for (unsigned set = 0; set < 1U << cover.columns(); ++set) {
    std::vector<double> point(cover.columns());
    std::vector<int> columns;
    for (int column = 0; column < cover.columns(); ++column) {
      point[column] = set >> column & 1U;
      if (point[column] > 0) columns.push_back(column);
    }
    if (domain.contains(point) && cover.is_covered_by(columns)) points.push_back(point);
  }
  return points;
}

TEST(CoverRelaxation, ItsProofAndItsSplitsHoldForEveryCoverInADomain) {
  int tight = 0;
  int splits = 0;
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    bnc::Random random(seed);
    bnc::Monitor monitor(1);
    const Problem problem(scattered_instance(seed, 24, 10, 4), monitor);
    const SetCover cover(problem, all_clients(problem), 450, monitor);
    if (cover.is_refuted() || cover.rows() == 0) continue;
    std::vector<float> costs(seed % 2 * cover.columns());
    for (float& cost : costs) cost = static_cast<float>(random() % 8) / 7;
    const bnc::Formulation formulation =
        make_cover_formulation(std::make_shared<const PackedCover>(cover, costs), {}, monitor);
    const bnc::Domain domain = random_domain(*formulation.model, random);
    const auto relaxation = formulation.make_relaxation();
    const bnc::Evaluation evaluation = relaxation->solve(domain, 5, 0);
    std::vector<bnc::Disjunction> candidates;
    if (evaluation.has_point)
      relaxation->candidate_sources().front()->collect(relaxation->point(), domain, candidates);
    splits += static_cast<int>(candidates.size());

    double least = kMissing;
    for (const std::vector<double>& point : covers_in(cover, domain)) {
      ASSERT_TRUE(evaluation.has_point);
      least = std::min(least, formulation.model->objective(point));
      ASSERT_LE(relaxation->proof()->bound(point, point), formulation.model->objective(point));
      for (const bnc::Disjunction& split : candidates) {
        bnc::Domain down = domain;
        bnc::Domain up = domain;
        down.apply(split.down);
        up.apply(split.up);
        up.require(split.clause);
        ASSERT_NE(down.contains(point), up.contains(point));
      }
    }
    EXPECT_LE(evaluation.bound, least);
    tight += evaluation.bound > least - 0.1 ? 1 : 0;
  }
  EXPECT_GT(tight, 20);
  EXPECT_GT(splits, 20);
}

TEST(Districts, RefuteOnlyCoversWithoutASolution) {
  int refuted = 0;
  for_each_cover([&](const Problem&, const SetCover& cover, double, const std::vector<Solution>& within,
                     bnc::Monitor& monitor) {
    if (cover.is_refuted() || cover.rows() == 0) return;
    CoverIterate root;
    // The districts must be right whether or not the whole LP has refuted the cover already.
    (void)duals_refute(cover, monitor, root);
    if (search_districts(cover, root, 2 + cover.rows() % 2, 100, cover_settings(), monitor) !=
        DistrictOutcome::kRefuted)
      return;
    EXPECT_TRUE(within.empty());
    ++refuted;
  });
  EXPECT_GT(refuted, 20);
}

/// Rings of five clients, each of whom two of the ring's five sites can serve. A ring takes 3 sites, and 2.5
/// in the LP.
Instance rings_instance(int rings, int p) {
  std::vector<PairCost> pairs;
  for (int client = 0; client < 5 * rings; ++client) {
    for (const int step : {0, 1}) pairs.push_back({client, client / 5 * 5 + (client + step) % 5, 1});
  }
  return Instance::from_pairs(5 * rings, 5 * rings, pairs, p);
}

TEST(Districts, AddUpWhatTheLpMissesInEach) {
  for (const int p : {35, 36}) {
    bnc::Monitor monitor(2);
    const Problem problem(rings_instance(12, p), monitor);
    const SetCover cover(problem, all_clients(problem), 1, monitor);
    CoverIterate root;
    ASSERT_FALSE(duals_refute(cover, monitor, root));
    std::vector<int> rows;
    for (const std::vector<int>& district : divide_rows(cover, root.prices, 4))
      rows.insert(rows.end(), district.begin(), district.end());
    std::ranges::sort(rows);
    EXPECT_EQ(rows, all_clients(problem));
    EXPECT_EQ(search_districts(cover, root, 2, 1000, cover_settings(), monitor),
              p < 36 ? DistrictOutcome::kRefuted : DistrictOutcome::kTooSmall);
  }
}

TEST(CoverMethod, ClimbsToTheOptimumWhereOneTreeWouldMultiplyTheGaps) {
  // Each ring can also be served from its first site, at a cost that differs from ring to ring.
  constexpr int kRings = 24;
  std::vector<double> costs;
  const Instance rings = rings_instance(kRings, 1);
  for (int client = 0; client < rings.clients(); ++client) {
    const int ring = client / 5;
    for (int site = 0; site < rings.sites(); ++site)
      costs.push_back(std::min(rings.cost(client, site), site == 5 * ring ? 2.0 + ring : kMissing));
  }
  Instance instance(rings.clients(), rings.sites(), costs, 3 * kRings - 8);
  instance.set_lambda("center");
  for (const bool with_heuristic : {false, true}) {
    // Each ring that is served so saves two sites, so four must be.
    const Result result = solve(instance, cover_options(with_heuristic));
    EXPECT_EQ(result.status, Status::kOptimal);
    EXPECT_EQ(result.solution.value().objective, 5);
  }
}

TEST(CoverMethod, AgreesWithTheCountModelOnMaps) {
  for (int seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = testing::map_instance(seed, 50, 4 + 6 * seed);
    instance.set_lambda("center");
    Options other;
    other.method = "counts";
    testing::expect_optimal(instance, cover_options(seed % 2 == 0), solve(instance, other).solution.value());
  }
}

TEST(SetCover, WeightingFindsTheCoversThatExist) {
  for_each_cover([&](const Problem&, const SetCover& cover, double, const std::vector<Solution>& within,
                     bnc::Monitor& monitor) {
    if (cover.is_refuted()) return;
    const auto columns = heuristics::make_weighting(1, monitor)->find(cover, {}, 1);
    ASSERT_EQ(columns.has_value(), !within.empty());
    EXPECT_TRUE(!columns || (cover.is_covered_by(*columns) && std::ssize(*columns) <= cover.budget()));
  });
}

TEST(CoverMethod, AgreesWithEnumeration) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = seed % 6 == 5 ? scattered_instance(seed, 50, 12, 4) : center_instance(seed);
    Options options = cover_options(seed % 4 == 0);
    options.threads = seed % 5 == 0 ? 2 : 1;
    testing::expect_optimal(instance, options);
  }
}

TEST(CoverMethod, AgreesWithEnumerationWhenAllClientsAreThereFromTheStart) {
  for (int seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    testing::expect_optimal(scattered_instance(seed, 60, 34, 32), cover_options(seed % 2 == 0));
  }
}

TEST(CoverMethod, AutoChoosesItForRangeUnderFreeSelfServiceOnly) {
  for (const double own_cost : {1.0, 9.0}) {
    std::vector<double> costs;
    for (int pair = 0; pair < 64; ++pair) costs.push_back(pair % 9 == 0 ? 1 : 2 + pair * pair % 17);
    costs[0] = own_cost;
    Instance instance(8, 8, costs, 3);
    instance.set_weights(make_weights("range", 8));
    EXPECT_EQ(solve(instance).method == "cover", own_cost == 1);
    testing::expect_optimal(instance, {});
  }
}

TEST(CoverMethod, RefusesOtherWeights) {
  EXPECT_THROW((void)solve(Instance(3, 2, {1, 2, 3, 4, 5, 6}, 1), cover_options(true)), InputError);
}

TEST(CoverMethod, BoundsHoldAtANodeLimitAndForTheRelaxation) {
  int stopped = 0;
  for (int seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = scattered_instance(seed, 80, 30, 6);
    const double optimum = solve(instance, cover_options(true)).solution.value().objective;
    Options options = cover_options(false);
    options.node_limit = 1 + seed;
    const Result limited = solve(instance, options);
    stopped += limited.status == Status::kNodeLimit ? 1 : 0;
    EXPECT_LE(limited.bound.value(), optimum);

    options.node_limit.reset();
    options.relax = true;
    const Result relaxed = solve(instance, options);
    EXPECT_EQ(relaxed.status, Status::kRelaxed);
    EXPECT_LE(relaxed.bound.value(), optimum);
    EXPECT_GT(relaxed.bound.value(), optimum / 2);
  }
  EXPECT_GT(stopped, 5);
}

}  // namespace
}  // namespace domp::cover
