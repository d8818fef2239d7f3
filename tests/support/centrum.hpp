// Seeded instances whose weights that step up at most once.
#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <vector>

#include "support/instances.hpp"

namespace domp::testing {

/// By the seed: equal weights, a centrum, a centdian, or two positive levels.
inline Instance with_centrum(Instance instance, std::uint64_t seed) {
  const int clients = instance.clients();
  const std::uint64_t shape = seed % 4;
  const double base = shape == 1 ? 0 : seed % 3 == 0 ? 0.3 : 2;
  const int count = shape == 0 ? 0 : shape == 2 ? 1 : 1 + static_cast<int>(seed / 4 % clients);
  std::vector<double> weights(clients, base);
  std::fill(weights.end() - count, weights.end(), 7);
  instance.set_weights(weights);
  return instance;
}

/// Unrelated costs and few open sites leave the LP a wide gap, so the search has to branch. Some clients are
/// copies, and some seeds have real costs or missing pairs.
inline Instance branching_instance(std::uint64_t seed) {
  constexpr int kClients = 24;
  constexpr int kSites = 12;
  std::mt19937_64 random(seed);
  std::vector<double> costs;
  for (int pair = 0; pair < kClients * kSites; ++pair) {
    const double cost = static_cast<double>(random() % 1000) / (seed % 5 == 0 ? 7 : 1);
    const bool is_missing = seed % 7 < 2 && random() % 2 == 0;
    costs.push_back(pair / kSites % 6 == 5 ? costs[pair - kSites] : is_missing ? kMissing : cost);
  }
  return {kClients, kSites, costs, 2 + static_cast<int>(random() % 2)};
}

}  // namespace domp::testing
