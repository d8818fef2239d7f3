#include "domp/median/groups.hpp"

#include <algorithm>
#include <map>

namespace domp::median {

std::vector<Group> group_clients(const Problem& problem, const bnc::Monitor& monitor) {
  const ComputedCosts* computed = as_computed(problem.instance().source());
  const auto precedes = [&](int a, int b) {
    if (computed != nullptr) return computed->signature(a) < computed->signature(b);
    const std::span<const int> first = problem.useful_sites(a);
    const std::span<const int> second = problem.useful_sites(b);
    if (first.size() != second.size()) return first.size() < second.size();
    for (std::size_t place = 0; place < first.size(); ++place) {
      const int site = first[place];
      if (site != second[place]) return site < second[place];
      if (problem.cost(a, site) != problem.cost(b, site))
        return problem.cost(a, site) < problem.cost(b, site);
    }
    return false;
  };
  std::map<int, std::size_t, decltype(precedes)> group_of(precedes);
  std::vector<Group> groups;
  for (int client = 0; client < problem.clients(); ++client) {
    const std::size_t group =
        monitor.stopped() ? groups.size() : group_of.try_emplace(client, groups.size()).first->second;
    if (group == groups.size()) groups.push_back({client, 0});
    groups[group].size += problem.demand(client);
    groups[group].members.push_back(client);
  }
  return groups;
}

std::vector<Payment> find_payments(const Problem& problem, std::span<const Group> groups,
                                   std::span<const double> shares) {
  std::vector<Payment> payments;
  for (const Group& group : groups) {
    double served = 0;
    const SiteOrder sites = problem.useful_order(group.client);
    for (int place = 0; place < sites.size(); ++place) {
      const int site = sites[place];
      if (shares[site] == 0) continue;
      payments.push_back({sites.cost(place), group.size * std::min(shares[site], 1 - served)});
      served += shares[site];
      if (served >= kServed) break;
    }
  }
  std::sort(payments.begin(), payments.end(), is_dearer);
  return payments;
}

}  // namespace domp::median
