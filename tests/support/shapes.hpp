// Seeded instances of middling size, and weights of the shapes that the methods tell apart.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <random>
#include <vector>

#include "domp/instance.hpp"

namespace domp::testing {

/// The seed picks one of the weights that `shapes(position, first, second, random)` lists. `first` and
/// `second` are two random positions in order. Every eleventh seed gives real weights.
template <typename Shapes>
Instance with_one_of(Instance instance, std::uint64_t seed, const Shapes& shapes) {
  std::mt19937_64 random(seed);
  const int clients = instance.clients();
  const int first = static_cast<int>(random() % clients);
  const int second = first + static_cast<int>(random() % (clients - first));
  std::vector<double> weights(clients);
  for (int position = 0; position < clients; ++position) {
    const std::vector<int> listed = shapes(position, first, second, random);
    weights[position] = listed[seed % listed.size()] * (seed % 11 == 0 ? 0.1 : 1);
  }
  instance.set_weights(weights);
  return instance;
}

/// By the seed: rising, falling, in steps, trimmed, a single weight, irregular, or rising with noise.
inline Instance with_shape(const Instance& instance, std::uint64_t seed) {
  return with_one_of(instance, seed, [&](int position, int first, int second, std::mt19937_64& random) {
    const int step = position <= second ? 3 : 10;
    return std::vector<int>{position + 1,
                            instance.clients() - position,
                            position < first ? 1 : step,
                            position >= first && position <= second ? 1 : 0,
                            position == second ? 2 : 0,
                            static_cast<int>(random() % 10),
                            position + static_cast<int>(random() % 4)};
  });
}

/// By the seed: a range between two positions, its negative, one negative weight, all negative, a negative
/// centrum, absolute differences, a block of each sign, rising from below zero, or irregular.
inline Instance with_signed_shape(const Instance& instance, std::uint64_t seed) {
  return with_one_of(instance, seed, [&](int position, int first, int second, std::mt19937_64& random) {
    const int range = (position == second ? 2 : 0) - (position == first ? 1 : 0);
    const int block = position <= second ? 1 : 0;
    return std::vector<int>{range,
                            -range,
                            position == first ? -1 : 0,
                            -1,
                            position >= first ? -1 : 0,
                            2 * position + 1 - instance.clients(),
                            position < first ? -2 : block,
                            std::min(position, second) - first,
                            static_cast<int>(random() % 19) - 9};
  });
}

/// 25 to 60 clients, some of them at one place, and 14 to 22 sites of which 2 to 4 open.
inline Instance middling_instance(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto unit = [&] { return static_cast<double>(random() >> 11U) * 0x1p-53; };
  const int clients = 25 + static_cast<int>(random() % 36);
  const int sites = 14 + static_cast<int>(random() % 9);
  const bool is_planar = random() % 4 != 0;
  const bool is_real = random() % 3 == 0;
  const bool is_sparse = random() % 8 == 0;
  const int first_site = random() % 2 == 0 ? 0 : clients;
  const double scale = random() % 2 == 0 ? 40 : 1e5;
  std::vector<std::pair<double, double>> places(clients + sites);
  for (auto& place : places) place = {unit(), unit()};
  for (int client = sites; client < clients; client += 5) places[client] = places[client - 1];
  std::vector<double> costs;
  for (int pair = 0; pair < clients * sites; ++pair) {
    const auto [x, y] = places[pair / sites];
    const auto [u, v] = places[first_site + pair % sites];
    const double cost = scale * (is_planar ? std::hypot(x - u, y - v) : unit());
    costs.push_back(is_sparse && cost > 0.7 * scale ? kMissing : is_real ? cost : std::round(cost));
  }
  return with_shape({clients, sites, costs, 2 + static_cast<int>(random() % 3)}, seed);
}

/// Adds sites that are forced open and serve nobody better than another could. The optimum stays, but there
/// are far fewer sites per open site, so the methods' first lists are too short.
inline Instance padded_with_open_sites(const Instance& instance, int added) {
  std::vector<double> costs;
  for (int client = 0; client < instance.clients(); ++client) {
    const std::span<const double> own = instance.costs_of(client);
    costs.insert(costs.end(), own.begin(), own.end());
    costs.insert(costs.end(), added, *std::max_element(own.begin(), own.end()));
  }
  Instance padded(instance.clients(), instance.sites() + added, costs, instance.p() + added);
  padded.set_weights({instance.weights().begin(), instance.weights().end()});
  for (int site = 0; site < padded.sites(); ++site)
    padded.set_site_state(site, site < instance.sites() ? instance.site_state(site) : SiteState::kOpen);
  return padded;
}

}  // namespace domp::testing
