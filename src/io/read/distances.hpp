// Costs that are computed from coordinates.
#pragma once

#include <string_view>
#include <vector>

#include "io/dataset.hpp"
#include "io/read/source.hpp"

namespace domp::io {

enum class Metric {
  kEuclidean,
  kManhattan,
  kMaximum,
  kAtt,          ///< TSPLIB's pseudo-Euclidean distance
  kGreatCircle,  ///< metres, on a sphere of the Earth's mean radius
  kTsplibGeo,    ///< kilometres, with TSPLIB's own radius and its own value of pi
};

enum class Rounding { kNone, kFloor, kNearest, kCeiling, kFloorPlusOne };

/// The rounding that --round names, or `fallback` if it is empty.
[[nodiscard]] Rounding rounding_of(std::string_view name, Rounding fallback);
/// For the log: "rounded down".
[[nodiscard]] std::string_view describe(Rounding rounding);

/// A row per client. Two points in the same place are 0 apart under every rounding.
[[nodiscard]] std::vector<double> distance_matrix(const Source& source, const Coordinates& points,
                                                  Metric metric, Rounding rounding);

}  // namespace domp::io
