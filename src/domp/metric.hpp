// The distance between two locations, in the plane or on the globe.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "domp/instance.hpp"

namespace domp {

/// Points of the globe become points of the unit sphere, so a pair costs one arcsine and no other function.
using Position = std::array<double, 3>;

class Ruler {
 public:
  using Metric = Distance::Metric;
  using Rounding = Distance::Rounding;

  explicit Ruler(Distance distance) : metric_(distance.metric), rounding_(distance.rounding) {}

  [[nodiscard]] bool is_spherical() const {
    return metric_ == Metric::kGreatCircle || metric_ == Metric::kTsplibGeo;
  }

  [[nodiscard]] Position position_of(Location place) const {
    if (!is_spherical()) return {place.x, place.y, 0};
    const double radians = (metric_ == Metric::kTsplibGeo ? kTsplibPi : std::numbers::pi) / 180;
    const double longitude = place.x * radians;
    const double latitude = place.y * radians;
    return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
            std::sin(latitude)};
  }

  /// A number that the cost never falls with.
  [[nodiscard]] double separation(const Position& a, const Position& b) const {
    const double x = b[0] - a[0];
    const double y = b[1] - a[1];
    const double z = b[2] - a[2];
    if (metric_ == Metric::kManhattan) return std::abs(x) + std::abs(y);
    return metric_ == Metric::kMaximum ? std::max(std::abs(x), std::abs(y)) : x * x + y * y + z * z;
  }

  /// The least separation of two points whose straight line has this square.
  [[nodiscard]] double least_separation(double square) const {
    if (metric_ == Metric::kManhattan) return std::sqrt(square);
    return metric_ == Metric::kMaximum ? std::sqrt(square / 2) : square;
  }

  /// Two points in the same place are 0 apart under every rounding.
  [[nodiscard]] double cost_of(double separation) const {
    const double length = length_of(separation);
    switch (rounding_) {
      case Rounding::kNone:
        return length;
      case Rounding::kFloor:
        return std::floor(length);
      case Rounding::kNearest:
        return std::floor(length + 0.5);
      case Rounding::kCeiling:
        return std::ceil(length);
      case Rounding::kFloorPlusOne:
        break;
    }
    return length > 0 ? std::floor(length + 1) : 0;
  }

 private:
  static constexpr double kEarthRadiusMetres = 6371008.8;  // the mean radius of the WGS 84 ellipsoid
  static constexpr double kTsplibRadius = 6378.388;
  static constexpr double kTsplibPi = 3.141592;
  static constexpr double kAttScale = 10;

  [[nodiscard]] double length_of(double separation) const {
    if (metric_ == Metric::kEuclidean) return std::sqrt(separation);
    if (metric_ == Metric::kAtt) return std::sqrt(separation / kAttScale);
    if (!is_spherical()) return separation;
    const double radius = metric_ == Metric::kTsplibGeo ? kTsplibRadius : kEarthRadiusMetres;
    return 2 * radius * std::asin(std::min(1.0, std::sqrt(separation) / 2));
  }

  Metric metric_;
  Rounding rounding_;
};

}  // namespace domp
