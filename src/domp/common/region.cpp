#include "domp/common/region.hpp"

#include <algorithm>

namespace domp {

int Corridor::least_at(double t) const {
  const auto above = std::upper_bound(edges.begin(), edges.end(), t);
  if (above == edges.end()) return 0;
  return above == edges.begin() ? clients : least[above - edges.begin() - 1];
}

int Corridor::most_reaching(double t) const {
  const auto from = std::lower_bound(edges.begin(), edges.end(), t);
  if (from == edges.end()) return 0;
  return from == edges.begin() ? clients : most[from - edges.begin() - 1];
}

Region::Region(const Problem& problem, std::span<const double> caps) : choices(problem.clients()) {
  for (int site = 0; site < problem.sites(); ++site) sites.push_back(problem.site_state(site));
  for (int client = 0; client < problem.clients(); ++client)
    add_choices(problem, client, 0, caps[client], kMissing);
  // The clients of the constant positions never pay more than the least cost.
  corridor = {problem.clients(),
              {problem.least_cost(), kMissing},
              {0},
              {problem.clients() - problem.constant_positions()}};
}

void Region::add_choices(const Problem& problem, int client, int first, double cap, double limit) {
  const std::span<const int> order = problem.sites_by_cost(client);
  const int size = static_cast<int>(order.size());
  limit = std::min(limit, problem.ceiling(client));
  while (first < size) {
    const double cost = problem.cost(client, order[first]);
    if (cost > limit) return;
    if (cost >= cap && cap < problem.ceiling(client)) {
      choices[client].push_back({std::max(cap, problem.floor(client)), first, size, true});
      return;
    }
    int end = first;
    bool can_open = false;
    for (; end < size && problem.cost(client, order[end]) == cost; ++end) {
      can_open = can_open || sites[order[end]] != SiteState::kClosed;
      if (sites[order[end]] == SiteState::kOpen) limit = cost;
    }
    if (can_open) choices[client].push_back({cost, first, end, false});
    first = end;
  }
}

void Region::raise_caps(const Problem& problem, std::span<const double> caps,
                        std::span<const double> limits) {
  std::vector<double> old_caps;
  for (int client = 0; client < problem.clients(); ++client) {
    if (choices[client].empty()) continue;
    const Choice tail = choices[client].back();
    if (!tail.is_tail || caps[client] <= tail.cost) continue;
    old_caps.push_back(tail.cost);
    choices[client].pop_back();
    add_choices(problem, client, tail.first, caps[client], limits[client]);
  }
  if (old_caps.empty()) return;

  // No cost falls, so the lower bounds stand. Each of these clients may now count above its old cap as well.
  std::sort(old_caps.begin(), old_caps.end());
  Corridor wider = {corridor.clients, corridor.edges, {}, {}};
  wider.edges.insert(wider.edges.end(), old_caps.begin(), old_caps.end());
  wider.edges.push_back(kMissing);
  std::sort(wider.edges.begin(), wider.edges.end());
  wider.edges.erase(std::unique(wider.edges.begin(), wider.edges.end()), wider.edges.end());
  for (std::size_t band = 0; band + 1 < wider.edges.size(); ++band) {
    const auto freed =
        std::upper_bound(old_caps.begin(), old_caps.end(), wider.edges[band]) - old_caps.begin();
    const int most = corridor.most_reaching(wider.edges[band + 1]) + static_cast<int>(freed);
    wider.least.push_back(corridor.least_at(wider.edges[band]));
    wider.most.push_back(std::min(most, band == 0 ? corridor.clients : wider.most.back()));
  }
  corridor = std::move(wider);
}

std::vector<double> Region::levels() const {
  std::vector<double> costs;
  for (const std::vector<Choice>& own : choices) {
    for (const Choice& choice : own) costs.push_back(choice.cost);
  }
  std::sort(costs.begin(), costs.end());
  costs.erase(std::unique(costs.begin(), costs.end()), costs.end());
  if (costs.empty()) costs.push_back(0);
  return costs;
}

}  // namespace domp
