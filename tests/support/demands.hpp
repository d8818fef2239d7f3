// Seeded demands and weights over people, and two oracles for them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#include "domp/instance.hpp"

namespace domp::testing {

enum class Demands { kFewWhole, kManyWhole, kReal };

/// The demands add up to at least 4. With `zeros`, some clients have none.
inline Instance with_demands(Instance instance, std::uint64_t seed, Demands kind, bool zeros = false) {
  std::mt19937_64 random(seed + 77);
  std::vector<double> demands(instance.clients());
  const double scale = std::vector<double>{1.5, 40, 3e6}[random() % 3];
  for (double& demand : demands) {
    const double unit = static_cast<double>(1 + random() % 1000) / 1000;
    demand = kind == Demands::kFewWhole    ? std::ceil(4 * unit * unit)
             : kind == Demands::kManyWhole ? std::ceil(1000 * scale * unit * unit)
                                           : scale * unit * unit;
    if (zeros && random() % 5 == 0) demand = 0;
  }
  demands[random() % demands.size()] += 4;
  instance.set_lambda("median");
  instance.set_demands(demands);
  return instance;
}

/// The names whose weights are not negative, and then the others.
inline const std::vector<std::string> kNamedWeights = {
    "median",      "center",          "centrum:3",     "centrum:20%",     "centdian:0.25",
    "centdian:2",  "rising",          "falling",       "percentile:50",   "percentile:90",
    "trimmed:1:2", "trimmed:10%:25%", "anticentrum:2", "anticentrum:60%", "cycle:0:3:1",
    "gini",        "range",           "cycle:1:-2",    "cycle:-1"};
inline constexpr std::size_t kNonnegativeNames = 15;

/// The instance with one client per person. The demands must be whole.
inline Instance person_by_person(const Instance& instance, const std::vector<double>& weights) {
  std::vector<double> costs;
  for (int client = 0; client < instance.clients(); ++client) {
    for (int person = 0; person < instance.demand(client); ++person)
      costs.insert(costs.end(), instance.costs_of(client).begin(), instance.costs_of(client).end());
  }
  Instance expanded(static_cast<int>(weights.size()), instance.sites(), costs, instance.p());
  expanded.set_weights(weights);
  for (int site = 0; site < instance.sites(); ++site)
    expanded.set_site_state(site, instance.site_state(site));
  return expanded;
}

/// The people stand in a row, dearest first. Each weight, from the last on, holds for the next `width` of
/// them.
inline double objective_in_a_row(const Instance& instance, const Solution& solution,
                                 const std::vector<double>& weights, double width) {
  std::vector<int> order(instance.clients());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](int a, int b) { return solution.assignments[a].cost > solution.assignments[b].cost; });
  double sum = 0;
  double from = 0;
  for (const int client : order) {
    const double to = from + instance.demand(client);
    for (int back = 0; back < std::ssize(weights); ++back) {
      const double overlap = std::min(to, (back + 1) * width) - std::max(from, back * width);
      if (overlap > 0)
        sum += overlap * weights[weights.size() - 1 - back] * solution.assignments[client].cost;
    }
    from = to;
  }
  return sum;
}

}  // namespace domp::testing
