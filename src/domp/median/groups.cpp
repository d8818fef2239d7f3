#include "domp/median/groups.hpp"

#include <algorithm>
#include <map>

namespace domp::median {
namespace {

/// A price seldom reaches beyond this many times the sites per open site.
constexpr int kUsualReach = 4;
/// The copies of all clients together stay within 128 MB.
constexpr int kMostCopiedCosts = 16'000'000;

std::vector<double> first_costs(const Problem& problem, int client) {
  const std::span<const int> sites = problem.useful_sites(client);
  const int wanted =
      std::min(kUsualReach * (problem.sites() / problem.p() + 1), kMostCopiedCosts / problem.clients());
  std::vector<double> costs(std::min<std::size_t>(wanted, sites.size()));
  for (std::size_t place = 0; place < costs.size(); ++place)
    costs[place] = problem.cost(client, sites[place]);
  return costs;
}

}  // namespace

std::vector<Group> group_clients(const Problem& problem, const bnc::Monitor& monitor) {
  const auto precedes = [&](int a, int b) {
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
    if (group == groups.size()) groups.push_back({client, 0, first_costs(problem, client)});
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
    for (const int site : problem.useful_sites(group.client)) {
      if (shares[site] == 0) continue;
      payments.push_back({problem.cost(group.client, site), group.size * std::min(shares[site], 1 - served)});
      served += shares[site];
      if (served >= kServed) break;
    }
  }
  std::sort(payments.begin(), payments.end(), is_dearer);
  return payments;
}

}  // namespace domp::median
