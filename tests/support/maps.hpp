// Seeded points, and instances on them that have no matrix.
#pragma once

#include <random>
#include <vector>

#include "domp/instance.hpp"

namespace domp::testing {

/// Whole coordinates from 0 to below `side`, so that a small side gives ties and shared places.
inline std::vector<Location> random_places(std::mt19937_64& random, int count, int side) {
  std::vector<Location> places(count);
  for (Location& place : places)
    place = {static_cast<double>(random() % side), static_cast<double>(random() % side)};
  return places;
}

/// Each point is a client and a site. Every other seed has whole costs.
inline Instance map_instance(int seed, int points, int p) {
  std::mt19937_64 random(seed);
  const std::vector<Location> places = random_places(random, points, seed % 4 == 1 ? 40 : 10'000);
  return Instance::from_points(
      places, places, p,
      {.rounding = seed % 2 == 1 ? Distance::Rounding::kFloor : Distance::Rounding::kNone});
}

}  // namespace domp::testing
