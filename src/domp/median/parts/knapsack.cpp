#include "domp/median/parts/knapsack.hpp"

#include <algorithm>
#include <cassert>
#include <optional>
#include <tuple>

namespace domp::median {
namespace {

/// Holds any cost times a count.
using Wide = __int128;

/// An edge of a part's lower convex hull.
struct HullEdge {
  Units rise = 0;
  int length = 1;
  int part = 0;
  int end = 0;  ///< the index of the count at which it ends

  /// By slope. Equal slopes of one part keep their order.
  friend bool operator<(const HullEdge& a, const HullEdge& b) {
    return std::tuple(Wide{a.rise} * b.length, a.part, a.end) <
           std::tuple(Wide{b.rise} * a.length, b.part, b.end);
  }
};

std::vector<HullEdge> hull_edges(std::span<const std::span<const CountCost>> parts) {
  std::vector<HullEdge> edges;
  for (int part = 0; part < std::ssize(parts); ++part) {
    const std::span<const CountCost> costs = parts[part];
    const std::size_t first = edges.size();
    for (int end = 1; end < std::ssize(costs); ++end) {
      HullEdge edge = {costs[end].cost - costs[end - 1].cost, costs[end].count - costs[end - 1].count, part,
                       end};
      for (; edges.size() > first && edge < edges.back(); edges.pop_back()) {
        edge.rise += edges.back().rise;
        edge.length += edges.back().length;
      }
      edges.push_back(edge);
    }
  }
  return edges;
}

/// Takes the edges that fall most while they fit into `missing`, and returns the next one, or else the last.
HullEdge follow_hulls(std::vector<HullEdge> edges, std::vector<int>& chosen, int& missing) {
  HullEdge margin;
  for (std::span<HullEdge> rest = edges; !rest.empty();) {
    const std::span<HullEdge> half = rest.first(rest.size() / 2 + 1);
    std::nth_element(rest.begin(), half.end() - 1, rest.end());
    int length = 0;
    for (const HullEdge& edge : half) length += edge.length;
    if (length > missing) {
      margin = half.back();
      rest = half.first(half.size() - 1);
      continue;
    }
    for (const HullEdge& edge : half) chosen[edge.part] = std::max(chosen[edge.part], edge.end);
    missing -= length;
    if (half.end() == std::span(edges).end()) margin = half.back();
    rest = rest.subspan(half.size());
  }
  return margin;
}

/// Another count for a part. Its loss is how far it lies above the margin's slope, times the margin's length.
struct Departure {
  int part = 0;
  int index = 0;
  int shift = 0;
  Wide loss = 0;
};

/// The departures, at most one per part, whose shifts add up to `missing` at the least loss; nothing if that
/// is above the limit.
///
/// No loss is negative, so no subset of the best departures needs to add up to 0. With shifts of at most D,
/// that leaves at most 2 D of them, and no partial sum is beyond 2 D².
std::optional<std::vector<Departure>> best_departures(std::span<const Departure> all, int missing,
                                                      Wide limit) {
  std::vector<Departure> departures;
  std::int64_t widest = missing;
  std::int64_t sum = missing;
  for (const Departure& departure : all) {
    if (departure.loss > limit) continue;
    departures.push_back(departure);
    widest = std::max<std::int64_t>(widest, std::abs(departure.shift));
    sum += std::abs(departure.shift);
  }
  const int reach = static_cast<int>(std::min(sum, 2 * widest * widest));

  struct Link {
    int departure = 0;
    int previous = -1;
  };
  struct State {
    Wide loss = 0;
    int link = -1;
  };
  std::vector<Link> links;
  std::vector<State> states(2 * reach + 1, {limit + 1});
  states[reach].loss = 0;
  std::vector<State> before;
  for (int index = 0; index < std::ssize(departures); ++index) {
    const Departure& departure = departures[index];
    if (index == 0 || departure.part != departures[index - 1].part) before = states;
    const int end = 2 * reach + 1 + std::min(0, departure.shift);
    for (int to = std::max(0, departure.shift); to < end; ++to) {
      const State& from = before[to - departure.shift];
      if (from.loss + departure.loss >= states[to].loss) continue;
      states[to] = {from.loss + departure.loss, static_cast<int>(links.size())};
      links.push_back({index, from.link});
    }
  }
  if (states[reach + missing].loss > limit) return std::nullopt;
  std::vector<Departure> best;
  for (int link = states[reach + missing].link; link >= 0; link = links[link].previous)
    best.push_back(departures[links[link].departure]);
  return best;
}

/// Where the total ends inside an edge, some parts must leave their hulls, or go against the margin.
void make_up(std::span<const std::span<const CountCost>> parts, const HullEdge& margin, int missing,
             std::vector<int>& chosen) {
  std::vector<Departure> departures;
  for (int part = 0; part < std::ssize(parts); ++part) {
    const CountCost& base = parts[part][chosen[part]];
    for (int index = 0; index < std::ssize(parts[part]); ++index) {
      const int shift = parts[part][index].count - base.count;
      const Wide loss = Wide{parts[part][index].cost - base.cost} * margin.length - Wide{margin.rise} * shift;
      assert(loss >= 0);
      if (shift != 0) departures.push_back({part, index, shift, loss});
    }
  }
  // A low limit keeps the table small.
  for (Wide limit = 0;; limit = 4 * limit + 1) {
    const std::optional<std::vector<Departure>> best = best_departures(departures, missing, limit);
    if (!best) continue;
    for (const Departure& departure : *best) chosen[departure.part] = departure.index;
    return;
  }
}

}  // namespace

Allotment allot(std::span<const std::span<const CountCost>> parts, int total) {
  std::vector<int> chosen(parts.size(), 0);
  int missing = total;
  for (const std::span<const CountCost> costs : parts) missing -= costs.front().count;
  const HullEdge margin = follow_hulls(hull_edges(parts), chosen, missing);
  if (missing > 0) make_up(parts, margin, missing, chosen);

  Allotment allotment = {.counts = {}, .rent = -static_cast<double>(margin.rise) / margin.length};
  for (std::size_t part = 0; part < parts.size(); ++part) {
    allotment.counts.push_back(parts[part][chosen[part]].count);
    allotment.cost += parts[part][chosen[part]].cost;
  }
  return allotment;
}

}  // namespace domp::median
