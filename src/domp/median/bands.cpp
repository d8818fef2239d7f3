#include "domp/median/bands.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

namespace domp::median {
namespace {

/// The even bands reach this many times as far above the least cost as the typical payments do.
constexpr double kHeadroom = 1.3;
/// Payments further out than this many times the median of the positive ones, such as a cost that stands for
/// "no road", do not stretch the even bands.
constexpr double kOutlier = 30;
/// From there on each band ends this many times as far out as it begins, or more if that takes too many.
constexpr double kLeastGrowth = 1.1;
constexpr int kMostOuterBands = 24;
/// So many groups, evenly spread, are asked for the level at which an edge is put.
constexpr std::size_t kSampledGroups = 2000;

/// Half of the edges are evenly spaced and half follow the payments: a band loses little if it is narrow, or
/// if few clients pay within it.
std::vector<double> ideal_edges(double least, double largest, std::span<const Payment> typical, int wanted) {
  std::vector<double> edges;
  double total = 0;
  for (const Payment& payment : typical) total += payment.cost > least ? payment.people : 0;
  double passed = 0;
  double reach = typical.front().cost > least ? typical.front().cost - least : largest - least;
  for (const Payment& payment : typical) {
    if (payment.cost <= least) break;
    if (passed >= total * static_cast<double>(edges.size()) / (wanted / 2.0)) edges.push_back(payment.cost);
    if (passed <= total / 2 && passed + payment.people > total / 2)
      reach = std::min(reach, kOutlier * (payment.cost - least));
    passed += payment.people;
  }
  reach *= kHeadroom;
  const int even = std::max(1, wanted - static_cast<int>(edges.size()));
  for (int index = 1; index <= even; ++index) edges.push_back(least + reach * index / even);
  const double growth = std::max(kLeastGrowth, std::pow((largest - least) / reach, 1.0 / kMostOuterBands));
  for (int index = 1; index <= kMostOuterBands; ++index)
    edges.push_back(least + reach * std::pow(growth, index));
  std::erase_if(edges, [&](double edge) { return !(edge < largest); });
  std::sort(edges.begin(), edges.end());
  return edges;
}

/// Calls visit(band, cost) with the group's cheapest cost at each edge or beyond; with `above`, strictly
/// beyond. Past what is listed of its sites, any cost may be one of the group's.
template <typename Visit>
void for_first_costs(const Problem& problem, const Group& group, std::span<const double> edges, bool above,
                     Visit visit) {
  const SiteOrder all = problem.useful_order(group.client);
  const SiteOrder sites = all.up_to(all.listed());
  int place = 0;
  for (std::size_t band = 0; band < edges.size(); ++band) {
    const double least = above ? std::nextafter(edges[band], kMissing) : edges[band];
    place = sites.place_of(least, place);
    if (place == all.size()) return;
    visit(band, place < sites.size() ? sites.cost(place) : problem.step() > 0 ? std::ceil(least) : least);
  }
}

/// Per edge, the least useful cost at or `above` it among every `stride`-th group.
std::vector<double> next_levels(const Problem& problem, std::span<const Group> groups, std::size_t stride,
                                std::span<const double> edges, bool above) {
  std::vector<double> levels(edges.size(), kMissing);
  for (std::size_t group = 0; group < groups.size(); group += stride) {
    for_first_costs(problem, groups[group], edges, above,
                    [&](std::size_t band, double cost) { levels[band] = std::min(levels[band], cost); });
  }
  return levels;
}

}  // namespace

Bands::Bands(const Problem& problem, std::span<const Group> groups, std::span<const Payment> typical,
             int wanted) {
  assert(!typical.empty() && (wanted + kMostOuterBands + 3) * kTicksPerBand < kNoTick);
  const double least = problem.least_cost();
  double largest = least;
  for (const Group& group : groups) largest = std::max(largest, problem.ceiling(group.client));

  // Each edge moves up to a level, so that levels which lie further apart than the edges get exact bands.
  const std::size_t stride = groups.size() / kSampledGroups + 1;
  edges_ = next_levels(problem, groups, stride, ideal_edges(least, largest, typical, wanted), false);
  edges_.insert(edges_.end(), {least, largest});
  std::erase(edges_, kMissing);
  std::sort(edges_.begin(), edges_.end());
  edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());

  const std::vector<double> levels = next_levels(problem, groups, 1, edges_, true);
  for (int band = 0; band < count(); ++band) is_exact_.push_back(levels[band] >= edges_[band + 1] ? 1 : 0);
}

Tick Bands::tick_of(double cost, int& band) const {
  assert(cost >= edges_[band] && cost <= edges_.back());
  if (band < count() && cost >= edges_[band + 1]) {
    band =
        static_cast<int>(std::upper_bound(edges_.begin() + band + 1, edges_.end(), cost) - edges_.begin()) -
        1;
  }
  if (cost == edges_[band]) return edge_tick(band);
  const double steps = (cost - edges_[band]) / width(band) * (kTicksPerBand - 1);
  return static_cast<Tick>(edge_tick(band) + 1 + std::min(static_cast<int>(steps), kTicksPerBand - 2));
}

std::vector<int> spread_over(std::span<const double> worths, double wanted, double phase) {
  const double spacing = std::accumulate(worths.begin(), worths.end(), 0.0) / wanted;
  std::vector<int> indices;
  double due = phase * spacing;
  for (int index = 0; index < std::ssize(worths) && spacing > 0; ++index) {
    due -= worths[index];
    if (due >= 0) continue;
    indices.push_back(index);
    due = spacing + std::fmod(due, spacing);
  }
  return indices;
}

}  // namespace domp::median
