#include "domp/cover/radii.hpp"

#include <algorithm>

namespace domp::cover {
namespace {

/// Beyond so many steps, sites open many at a time: one for each of the worse half of the clusters.
constexpr double kMostGreedyWork = 5e7;

bool pays_less(const Assignment& a, const Assignment& b) { return a.cost < b.cost; }

/// Of each open site, and of the unserved; the worst first.
std::vector<int> worst_clients(std::span<const Assignment> paid, int sites) {
  std::vector<int> worst(sites + 1, -1);
  for (int client = 0; client < std::ssize(paid); ++client) {
    int& rival = worst[paid[client].site + 1];
    if (rival < 0 || pays_less(paid[rival], paid[client])) rival = client;
  }
  std::erase(worst, -1);
  std::stable_sort(worst.begin(), worst.end(), [&](int a, int b) { return pays_less(paid[b], paid[a]); });
  return worst;
}

}  // namespace

bool is_center(const Problem& problem) { return problem.is_center(); }

double least_radius(const Problem& problem) {
  double radius = -kMissing;
  for (int client = 0; client < problem.clients(); ++client) radius = std::max(radius, problem.floor(client));
  return radius;
}

Solution complete(const Problem& problem, std::span<const int> sites) {
  std::vector<int> open(sites.begin(), sites.end());

  std::vector<bool> is_open(problem.sites(), false);
  for (const int site : open) is_open[site] = true;
  for (int site = 0; site < problem.sites(); ++site) {
    if (is_open[site] || problem.site_state(site) != SiteState::kOpen) continue;
    is_open[site] = true;
    open.push_back(site);
  }
  int spare = 0;
  const auto open_for = [&](int client) {
    int site = problem.order(client)[0];
    while (is_open[site] || problem.site_state(site) == SiteState::kClosed) site = spare++;
    is_open[site] = true;
    open.push_back(site);
    return site;
  };
  if (open.empty()) open_for(0);
  std::vector<Assignment> paid = evaluate(problem.instance(), open).assignments;
  while (std::ssize(open) < problem.p()) {
    const int missing = problem.p() - static_cast<int>(open.size());
    if (problem.has_quick_costs() && 1.0 * missing * problem.clients() <= kMostGreedyWork) {
      const int site =
          open_for(static_cast<int>(std::max_element(paid.begin(), paid.end(), pays_less) - paid.begin()));
      for (int client = 0; client < problem.clients(); ++client)
        paid[client].cost = std::min(paid[client].cost, problem.cost(client, site));
      continue;
    }
    std::vector<int> worst = worst_clients(paid, problem.sites());
    worst.resize(std::min<std::size_t>((worst.size() + 1) / 2, missing));
    for (const int client : worst) open_for(client);
    paid = evaluate(problem.instance(), open).assignments;
  }
  return evaluate(problem.instance(), open);
}

double radius_of(const Solution& solution) {
  return std::max_element(solution.assignments.begin(), solution.assignments.end(), pays_less)->cost;
}

}  // namespace domp::cover
