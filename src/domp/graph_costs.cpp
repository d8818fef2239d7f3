// Costs that are the shortest paths in a road graph, found by Dijkstra's method as far as they are asked for.
//
// Every search starts from the client, so real lengths are always added up in the same order.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <utility>

#include "domp/costs.hpp"
#include "domp/error.hpp"
#include "domp/margins.hpp"

namespace domp {
namespace {

/// With no more pairs, a client's costs are all kept once one is asked for.
constexpr double kMostKeptPairs = 4e6;

/// Items that are grouped by a node.
template <typename Item>
class ByNode {
 public:
  ByNode(int nodes, std::span<const std::pair<int, Item>> entries)
      : starts_(nodes + 1, 0), items_(entries.size()) {
    for (const auto& entry : entries) ++starts_[entry.first + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    std::vector<std::size_t> ends = starts_;
    for (const auto& [node, item] : entries) items_[ends[node]++] = item;
  }
  [[nodiscard]] std::span<const Item> operator[](int node) const {
    return std::span(items_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<Item> items_;
};

int checked_nodes(int nodes) {
  if (nodes >= 1 && nodes <= kMaxNodes) return nodes;
  throw InputError(fmt::format("a graph has from 1 to {} nodes, not {}", kMaxNodes, nodes));
}

void check_node(int node, int nodes, std::string_view what, std::size_t index) {
  if (node >= 0 && node < nodes) return;
  throw InputError(fmt::format("{} {} has node index {}, which is not between 0 and {}", what, index + 1,
                               node, nodes - 1));
}

ByNode<Road> roads_by_node(int nodes, std::span<const Road> roads) {
  std::vector<std::pair<int, Road>> ends;
  for (std::size_t index = 0; index < roads.size(); ++index) {
    const Road& road = roads[index];
    for (const int node : {road.from, road.to}) check_node(node, nodes, "road", index);
    if (road.length == kMissing) continue;
    if (!(road.length >= 0 && road.length <= kMaxMagnitude)) {
      throw InputError(fmt::format("road {} has the length {}; it must be a number from 0 to {}", index + 1,
                                   road.length, kMaxMagnitude));
    }
    ends.emplace_back(road.from, road);
    ends.emplace_back(road.to, Road{road.to, road.from, road.length});
  }
  return {nodes, ends};
}

ByNode<int> sites_by_node(int nodes, std::span<const int> sites) {
  std::vector<std::pair<int, int>> places;
  for (int site = 0; site < std::ssize(sites); ++site) {
    check_node(sites[site], nodes, "site", site);
    places.emplace_back(sites[site], site);
  }
  return {nodes, places};
}

class GraphCosts : public ComputedCosts {
 public:
  GraphCosts(int nodes, std::span<const Road> roads, std::vector<int> clients, std::vector<int> sites)
      : ComputedCosts(static_cast<int>(clients.size()), static_cast<int>(sites.size())),
        roads_(roads_by_node(checked_nodes(nodes), roads)),
        sites_at_(sites_by_node(nodes, sites)),
        clients_(std::move(clients)),
        sites_(std::move(sites)),
        components_(nodes, -1),
        limits_(nodes),
        is_whole_(std::ranges::all_of(
            roads, [](const Road& road) { return road.length == std::floor(road.length); })) {
    for (std::size_t client = 0; client < clients_.size(); ++client)
      check_node(clients_[client], nodes, "client", client);
    for (int root = 0; root < nodes; ++root) {
      if (components_[root] < 0) survey(root);
    }
  }

  [[nodiscard]] double at(int client, int site) const override {
    if (is_quick()) return kept_row(client)[site];
    double cost = kMissing;
    search(clients_[client], [&](int node, double distance) {
      if (node == sites_[site]) cost = distance;
      return cost == kMissing;
    });
    return cost;
  }

  [[nodiscard]] bool is_quick() const override { return 1.0 * clients() * sites() <= kMostKeptPairs; }

  [[nodiscard]] std::vector<SiteCost> cheapest(int client, int count) const override {
    std::vector<SiteCost> found;
    search(clients_[client], [&](int node, double distance) {
      for (const int site : sites_at_[node]) found.push_back({distance, site});
      return std::ssize(found) < count;
    });
    return found;
  }

  [[nodiscard]] Assigner assigner(std::span<const int> open_sites) const override {
    std::vector<bool> is_open(sites(), false);
    for (const int site : open_sites) is_open[site] = true;
    std::vector<int> reached = count_reached(is_open);
    return [this, is_open = std::move(is_open), reached = std::move(reached)](int client) {
      Assignment best;
      if (reached[client] == 0) return best;
      search(clients_[client], [&](int node, double distance) {
        if (distance > best.cost) return false;
        for (const int site : sites_at_[node]) {
          if (is_open[site] && (best.site < 0 || site < best.site)) best = {site, distance};
        }
        return true;
      });
      return best;
    };
  }

  [[nodiscard]] std::vector<int> count_reached(const std::vector<bool>& marked) const override {
    std::vector<int> in_component(components_.size(), 0);
    for (int site = 0; site < sites(); ++site)
      in_component[components_[sites_[site]]] += marked[site] ? 1 : 0;
    std::vector<int> counts;
    for (const int node : clients_) counts.push_back(in_component[components_[node]]);
    return counts;
  }
  [[nodiscard]] double limit(int client) const override { return limits_[clients_[client]]; }
  [[nodiscard]] bool is_whole() const override { return is_whole_; }
  [[nodiscard]] Signature signature(int client) const override { return {1.0 * clients_[client], 0, 0, 1}; }

  void define(const std::function<void(double)>& number) const override {
    for (int node = 0; node < std::ssize(components_); ++node) {
      for (const Road& road : roads_[node])
        std::ranges::for_each(std::array{1.0 * node, 1.0 * road.to, road.length}, number);
    }
    std::ranges::for_each(clients_, number);
    std::ranges::for_each(sites_, number);
  }

 private:
  /// Visits the nodes by their distance, while `visit` returns true.
  template <typename Visit>
  void search(int start, Visit visit) const {
    // A search touches few of the nodes, so each thread keeps one table and cleans up after itself.
    thread_local std::vector<double> distances;
    thread_local std::vector<int> touched;
    for (const int node : touched) distances[node] = kMissing;
    if (distances.size() < components_.size()) distances.resize(components_.size(), kMissing);
    touched.assign(1, start);
    using Label = std::pair<double, int>;
    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    queue.emplace(distances[start] = 0, start);
    while (!queue.empty()) {
      const auto [distance, node] = queue.top();
      queue.pop();
      if (distance > distances[node]) continue;
      if (!visit(node, distance)) return;
      for (const Road& road : roads_[node]) {
        if (distance + road.length >= distances[road.to]) continue;
        touched.push_back(road.to);
        queue.emplace(distances[road.to] = distance + road.length, road.to);
      }
    }
  }

  /// No path is longer than the way to the root and from there to the furthest node.
  void survey(int root) {
    std::vector<int> members;
    search(root, [&](int node, double distance) {
      members.push_back(node);
      components_[node] = root;
      limits_[node] = distance;
      return true;
    });
    const double furthest = limits_[members.back()];
    if (furthest > kMaxMagnitude) throw InputError(fmt::format("a path is longer than {}", kMaxMagnitude));
    for (const int node : members) {
      const double limit = (limits_[node] + furthest) * (1 + rounding_error(2.0 * std::ssize(members), 1.0));
      limits_[node] = is_whole_ ? std::floor(limit) : limit;
    }
  }

  ByNode<Road> roads_;
  ByNode<int> sites_at_;
  std::vector<int> clients_;  ///< their nodes
  std::vector<int> sites_;
  std::vector<int> components_;  ///< per node, the first that it reaches
  std::vector<double> limits_;   ///< per node
  bool is_whole_;
};

}  // namespace

std::shared_ptr<const Costs> graph_costs(int nodes, std::span<const Road> roads, std::vector<int> clients,
                                         std::vector<int> sites) {
  return std::make_shared<GraphCosts>(nodes, roads, std::move(clients), std::move(sites));
}

}  // namespace domp
