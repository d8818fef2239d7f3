#include "io/read/distances.hpp"

#include "domp/error.hpp"
#include "domp/metric.hpp"

namespace domp::io {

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

void compute_distances(const Source& source, Distance distance, const ReadOptions& options,
                       Contents& contents) {
  const Coordinates& points = contents.coordinates.value();
  const std::size_t pairs = points.clients.size() * points.sites.size();
  contents.computed = true;
  if (pairs > options.most_matrix_pairs) {
    try {
      contents.on_demand = point_costs(points.clients, points.sites, distance);
    } catch (const InputError& error) {
      source.fail(error.what());
    }
    return;
  }
  const Ruler ruler(distance);
  std::vector<Position> sites;
  for (const Point& site : points.sites) sites.push_back(ruler.position_of(site));
  contents.costs = reserve_costs(source, pairs);
  for (const Point& client : points.clients) {
    const Position from = ruler.position_of(client);
    for (const Position& site : sites) contents.costs.push_back(ruler.cost_of(ruler.separation(from, site)));
    source.watch().advance(sites.size());
  }
}

}  // namespace domp::io
