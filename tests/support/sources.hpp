// Seeded instances from each source of costs, with the same costs as a matrix from their definition.
#pragma once

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "domp/costs.hpp"
#include "domp/metric.hpp"
#include "support/maps.hpp"

namespace domp::testing {

struct Twins {
  Instance own;
  std::vector<double> costs;  ///< a row per client

  [[nodiscard]] Instance dense() const { return {own.clients(), own.sites(), costs, own.p()}; }
};

inline Twins twin_points(std::mt19937_64& random, int clients, int sites) {
  const Distance distance = {static_cast<Distance::Metric>(random() % 6),
                             static_cast<Distance::Rounding>(random() % 5)};
  const int side = random() % 2 == 0 ? 6 : 80;
  const std::vector<Location> to = random_places(random, sites, side);
  const std::vector<Location> from = clients == sites ? to : random_places(random, clients, side);
  const Ruler ruler(distance);
  std::vector<double> costs;
  for (const Location& client : from) {
    for (const Location& site : to)
      costs.push_back(ruler.cost_of(ruler.separation(ruler.position_of(client), ruler.position_of(site))));
  }
  return {Instance::from_points(from, to, 1, distance), costs};
}

inline Twins twin_pairs(std::mt19937_64& random, int clients, int sites) {
  const double unit = random() % 2 == 0 ? 1 : 0.37;
  std::vector<PairCost> pairs;
  std::vector<double> costs(static_cast<std::size_t>(clients) * sites, kMissing);
  for (int pair = 0; pair < std::ssize(costs); ++pair) {
    if (random() % 4 > 0)
      pairs.push_back({pair / sites, pair % sites, costs[pair] = unit * static_cast<double>(random() % 30)});
  }
  std::shuffle(pairs.begin(), pairs.end(), random);
  return {Instance::from_pairs(clients, sites, pairs, 1), costs};
}

/// The lengths are quarters, which add up exactly in any order. Some graphs fall apart.
inline Twins twin_graph(std::mt19937_64& random, int clients, int sites) {
  const int nodes = std::max(clients, sites) + 3;
  const auto node = [&] { return static_cast<int>(random() % nodes); };
  const double unit = random() % 2 == 0 ? 1 : 0.25;
  std::vector<Road> roads(3 * nodes / 2);
  std::vector<std::vector<double>> paths(nodes, std::vector<double>(nodes, kMissing));
  for (Road& road : roads) {
    road = {node(), node(), unit * static_cast<double>(random() % 20)};
    paths[road.from][road.to] = paths[road.to][road.from] = std::min(paths[road.from][road.to], road.length);
  }
  for (int via = 0; via < nodes; ++via) {
    paths[via][via] = 0;
    for (std::vector<double>& from : paths) {
      for (int to = 0; to < nodes; ++to) from[to] = std::min(from[to], from[via] + paths[via][to]);
    }
  }
  std::vector<int> from(clients);
  std::vector<int> to(sites);
  std::ranges::generate(from, node);
  std::ranges::generate(to, node);
  std::vector<double> costs;
  for (const int client : from) {
    for (const int site : to) costs.push_back(paths[client][site]);
  }
  return {Instance::from_graph(nodes, roads, from, to, 1), costs};
}

/// The sources take turns, and every fourth has a limit on the journeys or a factor per client.
inline Twins twin_instances(int seed, int most) {
  std::mt19937_64 random(seed);
  const int sites = most / 2 + static_cast<int>(random() % (most / 2));
  const int clients = random() % 2 == 0 ? sites : 2 + static_cast<int>(random() % most);
  Twins twins = std::array{twin_points, twin_pairs, twin_graph}[seed % 3](random, clients, sites);
  if (seed % 4 != 3) return twins;
  Adjustment adjustment;
  if (random() % 2 == 0) adjustment.within = 9;
  for (int client = 0; client < clients; ++client) {
    adjustment.factors.push_back(static_cast<double>(random() % 5) / (seed % 8 == 3 ? 1 : 2));
    for (double& cost : std::span(twins.costs).subspan(static_cast<std::size_t>(client) * sites, sites)) {
      if (adjustment.within) cost = cost <= *adjustment.within ? 0 : 1;
      if (cost != kMissing) cost *= adjustment.factors.back();
    }
  }
  const auto kept = std::make_shared<const Instance>(twins.own);
  return {Instance(adjusted_costs({kept, &kept->source()}, adjustment), 1), twins.costs};
}

}  // namespace domp::testing
