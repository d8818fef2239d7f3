// Weights of both signs, of each shape that the packing method tells apart.
#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <vector>

#include "domp/instance.hpp"

namespace domp::testing {

/// By the seed: a range between two positions, its negative, one negative weight, all negative, a negative
/// centrum, absolute differences, a block of each sign, rising from below zero, or irregular.
inline Instance with_signed_shape(Instance instance, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const int clients = instance.clients();
  const int first = static_cast<int>(random() % clients);
  const int second = first + static_cast<int>(random() % (clients - first));
  std::vector<double> weights(clients);
  for (int position = 0; position < clients; ++position) {
    const int range = (position == second ? 2 : 0) - (position == first ? 1 : 0);
    const std::vector<int> shapes = {range,
                                     -range,
                                     position == first ? -1 : 0,
                                     -1,
                                     position >= first ? -1 : 0,
                                     2 * position + 1 - clients,
                                     position < first     ? -2
                                     : position <= second ? 1
                                                          : 0,
                                     std::min(position, second) - first,
                                     static_cast<int>(random() % 19) - 9};
    weights[position] = shapes[seed % shapes.size()] * (seed % 11 == 0 ? 0.1 : 1);
  }
  instance.set_weights(weights);
  return instance;
}

}  // namespace domp::testing
