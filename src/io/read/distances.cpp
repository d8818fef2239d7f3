#include "io/read/distances.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "io/read/contents.hpp"

namespace domp::io {
namespace {

constexpr double kEarthRadiusMetres = 6371008.8;  // the mean radius of the WGS 84 ellipsoid
constexpr double kTsplibRadius = 6378.388;
constexpr double kTsplibPi = 3.141592;
constexpr double kAttScale = 10;

struct Position {
  double x = 0;
  double y = 0;
  double z = 0;
};

/// Points of the globe become points of the unit sphere, so a pair costs one arcsine and no other function.
std::vector<Position> positions_of(const std::vector<Point>& points, Metric metric) {
  const bool spherical = metric == Metric::kGreatCircle || metric == Metric::kTsplibGeo;
  const double radians = (metric == Metric::kTsplibGeo ? kTsplibPi : std::numbers::pi) / 180;
  std::vector<Position> positions;
  positions.reserve(points.size());
  for (const Point& point : points) {
    const double longitude = point.x * radians;
    const double latitude = point.y * radians;
    positions.push_back(spherical ? Position{std::cos(latitude) * std::cos(longitude),
                                             std::cos(latitude) * std::sin(longitude), std::sin(latitude)}
                                  : Position{point.x, point.y});
  }
  return positions;
}

void measure(const Position& from, std::span<const Position> sites, Metric metric, std::span<double> row) {
  const auto fill = [&](auto distance) {
    for (std::size_t site = 0; site < sites.size(); ++site) {
      row[site] = distance(sites[site].x - from.x, sites[site].y - from.y, sites[site].z - from.z);
    }
  };
  const auto arc = [](double radius) {
    return [radius](double x, double y, double z) {
      return 2 * radius * std::asin(std::min(1.0, std::sqrt(x * x + y * y + z * z) / 2));
    };
  };
  switch (metric) {
    case Metric::kEuclidean:
      return fill([](double x, double y, double) { return std::sqrt(x * x + y * y); });
    case Metric::kManhattan:
      return fill([](double x, double y, double) { return std::abs(x) + std::abs(y); });
    case Metric::kMaximum:
      return fill([](double x, double y, double) { return std::max(std::abs(x), std::abs(y)); });
    case Metric::kAtt:
      return fill([](double x, double y, double) { return std::sqrt((x * x + y * y) / kAttScale); });
    case Metric::kGreatCircle:
      return fill(arc(kEarthRadiusMetres));
    case Metric::kTsplibGeo:
      return fill(arc(kTsplibRadius));
  }
}

void round_row(std::span<double> row, Rounding rounding) {
  const auto apply = [&](auto rule) { std::transform(row.begin(), row.end(), row.begin(), rule); };
  switch (rounding) {
    case Rounding::kNone:
      return;
    case Rounding::kFloor:
      return apply([](double distance) { return std::floor(distance); });
    case Rounding::kNearest:
      return apply([](double distance) { return std::floor(distance + 0.5); });
    case Rounding::kCeiling:
      return apply([](double distance) { return std::ceil(distance); });
    case Rounding::kFloorPlusOne:
      return apply([](double distance) { return distance > 0 ? std::floor(distance + 1) : 0; });
  }
}

}  // namespace

Rounding rounding_of(std::string_view name, Rounding fallback) {
  if (name == "none") return Rounding::kNone;
  if (name == "floor") return Rounding::kFloor;
  return name == "nearest" ? Rounding::kNearest : fallback;
}

std::string_view describe(Rounding rounding) {
  if (rounding == Rounding::kNone) return "not rounded";
  if (rounding == Rounding::kFloor) return "rounded down";
  return rounding == Rounding::kNearest ? "rounded to the nearest whole number" : "rounded up";
}

std::vector<double> distance_matrix(const Source& source, const Coordinates& points, Metric metric,
                                    Rounding rounding) {
  const std::vector<Position> sites = positions_of(points.sites, metric);
  std::vector<double> costs = reserve_costs(source, points.clients.size() * sites.size());
  std::vector<double> row(sites.size());
  for (const Position& client : positions_of(points.clients, metric)) {
    measure(client, sites, metric, row);
    round_row(row, rounding);
    costs.insert(costs.end(), row.begin(), row.end());
    source.watch().advance(row.size());
  }
  return costs;
}

}  // namespace domp::io
