// Cases whose trees branch in every way that a checkpoint has words for, and the oracle for a checkpoint.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "domp/measures.hpp"
#include "domp/solve.hpp"
#include "solver/checkpoint/checkpoint.hpp"
#include "support/demands.hpp"
#include "support/instances.hpp"
#include "support/shapes.hpp"

namespace domp::testing {

struct TreeCase {
  Instance instance;
  Options options;
};

/// Random costs leave wide gaps, so even a few thousand sets of sites make a tree.
inline Instance scattered_instance(std::uint64_t seed, int clients, int sites, int p) {
  std::mt19937_64 random(seed);
  const double unit = seed % 3 == 0 ? 0.37 : 1;
  const std::uint64_t levels = seed % 2 == 0 ? 60 : 5000;
  std::vector<double> costs(static_cast<std::size_t>(clients) * sites);
  for (double& cost : costs) cost = unit * static_cast<double>(random() % levels);
  return {clients, sites, costs, p};
}

/// Each site serves some clients at once. It has a twin that serves all but one of those, and so is
/// dominated.
inline Instance covering_instance(std::uint64_t seed) {
  const int clients = 60;
  const int sites = 22;
  const Instance plain = scattered_instance(seed, clients, sites, 4);
  std::vector<double> costs;
  for (int client = 0; client < clients; ++client) {
    for (int site = 0; site < sites; ++site)
      costs.push_back(site < 17 ? plain.cost(client, site)
                                : plain.cost(client, site - 17) + (client % 9 == 0));
  }
  return {clients, sites, costs, 4};
}

inline constexpr int kKindsOfTrees = 9;
/// The builds with assertions or sanitizers are many times slower, and take fewer seeds.
#ifdef NDEBUG
inline constexpr std::uint64_t kSeedsOfTrees = 4 * kKindsOfTrees;
#else
inline constexpr std::uint64_t kSeedsOfTrees = kKindsOfTrees;
#endif

/// What a test is there to reach. With threads that varies, so it takes further seeds of the kinds that still
/// lack something.
struct Wanted {
  std::map<std::string, int> kinds;  ///< per feature, a kind of case that has it

  [[nodiscard]] bool needs(std::uint64_t seed) const {
    return seed < kSeedsOfTrees || std::any_of(kinds.begin(), kinds.end(), [&](const auto& feature) {
             return feature.second == static_cast<int>(seed % kKindsOfTrees);
           });
  }
};

/// By the seed: each model that `auto` can choose, and `auto` itself.
inline TreeCase tree_case(std::uint64_t seed) {
  const int kind = static_cast<int>(seed % kKindsOfTrees);
  const std::uint64_t round = seed / kKindsOfTrees;
  std::mt19937_64 random(seed);
  const int clients = kind == 6 ? 10 : kind == 2 ? 50 : 18;
  TreeCase made = {kind == 0 ? covering_instance(round)
                             : scattered_instance(round, clients,
                                                  kind == 6   ? 10
                                                  : kind == 2 ? 18
                                                              : 13,
                                                  kind == 2 ? 4 : 3),
                   {}};
  const bool has_demands = round % 5 == 2 && (kind <= 3 || kind == 7);
  if (has_demands)
    made.instance =
        with_demands(made.instance, seed, kind % 2 == 0 ? Demands::kFewWhole : Demands::kReal, true);
  const auto weigh = [&](const char* name) { made.instance.set_lambda(name); };
  std::vector<double> irregular(clients);
  for (double& weight : irregular)
    weight = static_cast<double>(random() % 10) - (kind >= 6 && kind < 8 ? 4 : 0);
  if (kind == 0) weigh("center");
  if (kind == 1) weigh(round % 2 == 0 ? "centrum:25%" : "centdian:0.2");
  if (kind == 2) weigh("percentile:87");
  if (kind >= 3) made.instance.set_weights(irregular);
  if (kind == 5) weigh("trimmed:5:4");
  made.options.method = std::vector<std::string>{"cover", "median", "median", "median", "paths",
                                                 "paths", "counts", "sites",  "auto"}[kind];
  if (kind == 7 && round % 2 == 1 && !has_demands) {
    made.instance = with_signed_shape(made.instance, round / 2);
    made.options.method = "packing";
  }
  if (kind == 8 && round % 2 == 0) made.instance = with_shape(made.instance, round / 2);
  if (round % 4 == 3) made.instance.set_site_state(static_cast<int>(round % 7), SiteState::kClosed);
  made.options.enumeration = false;
  made.options.threads = 1 + static_cast<int>(random() % 2);
  if (random() % 3 == 0) made.options.heuristic = "none";
  // Without a restart the lists keep their tails, and the first tree is never given up.
  made.options.restarts = random() % 4 != 0;
  if (kind >= 3 && kind <= 6 && random() % 2 == 0) made.options.branch_on = "counts";
  if (kind == 6 || (kind == 3 && random() % 2 == 0)) made.options.probing_effort = 0;
  return made;
}

inline constexpr double kSumsOfDemands = 1e-12;

/// From the definitions in the manual.
inline double measure_of(const bnc::Range& range, const Instance& instance, const Solution& solution) {
  if (is_about_a_client(range.measure)) return solution.assignments[static_cast<int>(range.at)].cost;
  const auto people_from = [&](double cost) {
    double people = 0;
    for (int client = 0; client < instance.clients(); ++client)
      people += solution.assignments[client].cost >= cost ? instance.demand(client) : 0;
    return people;
  };
  if (range.measure == kCountAbove) return people_from(std::nextafter(range.at, kMissing));
  double quantile = -kMissing;
  for (const Assignment& assignment : solution.assignments) {
    if (people_from(assignment.cost) >= range.at * (1 - kSumsOfDemands))
      quantile = std::max(quantile, assignment.cost);
  }
  return quantile;
}

inline bool satisfies(const Instance& instance, const Solution& solution, const bnc::Conditions& conditions) {
  const auto is_open = [&](int site) {
    return std::binary_search(solution.open_sites.begin(), solution.open_sites.end(), site);
  };
  return std::ranges::all_of(conditions.ones, is_open) && std::ranges::none_of(conditions.zeros, is_open) &&
         std::all_of(conditions.any_of.begin(), conditions.any_of.end(),
                     [&](const std::vector<int>& sites) { return std::ranges::any_of(sites, is_open); }) &&
         std::all_of(conditions.ranges.begin(), conditions.ranges.end(), [&](const bnc::Range& range) {
           const double value = measure_of(range, instance, solution);
           const double slack = range.measure == kCountAbove ? kSumsOfDemands * instance.people() : 0;
           return (value >= range.least - slack && value <= range.most + slack) !=
                  (range.measure == kAvoidedCost);
         });
}

/// The promise of a checkpoint: it leaves out no solution that is better than its incumbent.
inline void expect_covers(const Checkpoint& checkpoint, const Instance& instance,
                          const std::vector<Solution>& solutions) {
  const double incumbent =
      checkpoint.incumbent.empty() ? kMissing : evaluate(instance, checkpoint.incumbent).objective;
  const bnc::Frontier& frontier = checkpoint.frontier;
  for (const Solution& solution : solutions) {
    const double slack = 1e-9 * std::abs(solution.objective);
    if (solution.objective + 1000 * slack >= incumbent) continue;
    ASSERT_LE(checkpoint.bound, solution.objective + slack);
    ASSERT_TRUE(satisfies(instance, solution, frontier.common));
    if (frontier.target && solution.objective > *frontier.target) continue;
    std::vector<bool> holds;
    bool is_covered = false;
    for (const bnc::Branch& branch : frontier.branches) {
      holds.push_back((branch.parent < 0 || holds[branch.parent]) &&
                      satisfies(instance, solution, branch.conditions));
      is_covered |= holds.back() && branch.bound && *branch.bound <= solution.objective + slack;
    }
    ASSERT_TRUE(is_covered) << "a solution of " << solution.objective;
  }
}

/// The best ones, which are those that a search is about to lose if it is wrong; best first.
inline std::vector<Solution> best_solutions(const Instance& instance, std::size_t count) {
  std::vector<Solution> solutions = all_solutions(instance);
  std::stable_sort(solutions.begin(), solutions.end(),
                   [](const Solution& a, const Solution& b) { return a.objective < b.objective; });
  solutions.resize(std::min(solutions.size(), count));
  return solutions;
}

/// Notes the model of a saved tree with each kind of condition that it has below its root.
inline void note_features(const Checkpoint& checkpoint, std::set<std::string>& seen) {
  const bnc::Frontier& frontier = checkpoint.frontier;
  for (const bnc::Branch& branch : frontier.branches) {
    if (branch.parent < 0) continue;
    seen.insert(frontier.model);
    if (branch.start) seen.insert(frontier.model + " start");
    if (frontier.target) seen.insert(frontier.model + " target");
    if (!branch.conditions.any_of.empty()) seen.insert(frontier.model + " any-open");
    for (const bnc::Range& range : branch.conditions.ranges)
      seen.insert(frontier.model +
                  (range.measure == kAvoidedCost
                       ? " cost-not"
                       : std::vector<std::string>{" count", " quantile", " cost"}[range.measure]));
  }
}

}  // namespace domp::testing
