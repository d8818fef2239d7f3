// Costs that are the distances between points.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/costs.hpp"
#include "domp/error.hpp"
#include "domp/point_tree.hpp"

namespace domp {
namespace {

std::vector<Position> positions_of(std::span<const Location> places, const Ruler& ruler,
                                   std::string_view what) {
  std::vector<Position> positions;
  positions.reserve(places.size());
  for (const Location& place : places) {
    if (!(std::abs(place.x) <= kMaxMagnitude && std::abs(place.y) <= kMaxMagnitude)) {
      throw InputError(fmt::format("{} {} is at {}, {}; coordinates must be numbers within ±{}", what,
                                   positions.size() + 1, place.x, place.y, kMaxMagnitude));
    }
    positions.push_back(ruler.position_of(place));
  }
  return positions;
}

int count_of_places(std::span<const Location> places) {
  return static_cast<int>(std::min<std::size_t>(places.size(), std::numeric_limits<int>::max()));
}

class PointCosts : public ComputedCosts {
 public:
  PointCosts(std::span<const Location> clients, std::span<const Location> sites, Distance distance)
      : ComputedCosts(count_of_places(clients), count_of_places(sites)),
        distance_(distance),
        ruler_(distance),
        locations_(clients.begin(), clients.end()),
        clients_(positions_of(clients, ruler_, "client")),
        tree_(positions_of(sites, ruler_, "site"), ruler_),
        box_{tree_.points().front(), tree_.points().front()} {
    locations_.insert(locations_.end(), sites.begin(), sites.end());
    for (const Position& site : tree_.points()) {
      for (std::size_t axis = 0; axis < site.size(); ++axis) {
        box_[0][axis] = std::min(box_[0][axis], site[axis]);
        box_[1][axis] = std::max(box_[1][axis], site[axis]);
      }
    }
    for (int client = 0; client < std::ssize(clients_); ++client) {
      if (to_far_corner(client) > kMaxMagnitude)
        throw InputError(fmt::format("client {} is more than {} from the sites", client + 1, kMaxMagnitude));
    }
  }

  [[nodiscard]] double at(int client, int site) const override {
    return ruler_.cost_of(ruler_.separation(clients_[client], tree_.points()[site]));
  }
  [[nodiscard]] bool is_quick() const override { return true; }

  [[nodiscard]] std::vector<SiteCost> cheapest(int client, int count) const override {
    const std::vector<Neighbour> nearest = tree_.nearest(clients_[client], count);
    std::vector<SiteCost> found;
    found.reserve(nearest.size());
    for (const Neighbour& own : nearest) found.push_back({ruler_.cost_of(own.separation), own.index});
    return found;
  }

  [[nodiscard]] Assigner assigner(std::span<const int> open_sites) const override {
    std::vector<Position> open;
    for (const int site : open_sites) open.push_back(tree_.points()[site]);
    const auto tree = std::make_shared<const PointTree>(std::move(open), ruler_);
    return [this, tree, open_sites](int client) {
      // Rounding makes ties of different separations, so the list must reach beyond them.
      for (int count = 2;; count *= 4) {
        const std::vector<Neighbour> nearest = tree->nearest(clients_[client], count);
        Assignment best = {open_sites[nearest.front().index], ruler_.cost_of(nearest.front().separation)};
        for (const Neighbour& own : nearest) {
          if (ruler_.cost_of(own.separation) > best.cost) return best;
          best.site = std::min(best.site, open_sites[own.index]);
        }
        if (nearest.size() == open_sites.size()) return best;
      }
    };
  }

  void fill_row(int client, std::span<double> row) const override {
    for (int site = 0; site < sites(); ++site) row[site] = PointCosts::at(client, site);
  }

  [[nodiscard]] std::vector<int> count_reached(const std::vector<bool>& marked) const override {
    std::vector<int> counts(clients(), static_cast<int>(std::count(marked.begin(), marked.end(), true)));
    return counts;
  }
  [[nodiscard]] double limit(int client) const override { return to_far_corner(client); }
  [[nodiscard]] bool is_whole() const override { return distance_.rounding != Distance::Rounding::kNone; }
  [[nodiscard]] Signature signature(int client) const override {
    return {clients_[client][0], clients_[client][1], clients_[client][2], 1};
  }

  void define(const std::function<void(double)>& number) const override {
    number(static_cast<int>(distance_.metric));
    number(static_cast<int>(distance_.rounding));
    for (const Location& place : locations_) {
      number(place.x);
      number(place.y);
    }
  }

 private:
  [[nodiscard]] double to_far_corner(int client) const {
    const Position& own = clients_[client];
    Position corner = box_[0];
    for (std::size_t axis = 0; axis < own.size(); ++axis) {
      if (std::abs(box_[1][axis] - own[axis]) > std::abs(corner[axis] - own[axis]))
        corner[axis] = box_[1][axis];
    }
    return ruler_.cost_of(ruler_.separation(own, corner));
  }

  Distance distance_;
  Ruler ruler_;
  std::vector<Location> locations_;  ///< as given: the clients, then the sites
  std::vector<Position> clients_;
  PointTree tree_;
  std::array<Position, 2> box_;  ///< around the sites
};

}  // namespace

std::shared_ptr<const Costs> point_costs(std::span<const Location> clients, std::span<const Location> sites,
                                         Distance distance) {
  return std::make_shared<PointCosts>(clients, sites, distance);
}

}  // namespace domp
