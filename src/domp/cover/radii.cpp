#include "domp/cover/radii.hpp"

#include <algorithm>

namespace domp::cover {
namespace {

bool pays_less(const Assignment& a, const Assignment& b) { return a.cost < b.cost; }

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
  std::vector<Assignment> paid(problem.clients());
  if (!open.empty()) paid = evaluate(problem.instance(), open).assignments;
  int spare = 0;
  while (std::ssize(open) < problem.p()) {
    const auto worst = std::max_element(paid.begin(), paid.end(), pays_less) - paid.begin();
    int site = problem.sites_by_cost(static_cast<int>(worst)).front();
    while (is_open[site] || problem.site_state(site) == SiteState::kClosed) site = spare++;
    is_open[site] = true;
    open.push_back(site);
    for (int client = 0; client < problem.clients(); ++client) {
      paid[client].cost = std::min(paid[client].cost, problem.cost(client, site));
    }
  }
  return evaluate(problem.instance(), open);
}

double radius_of(const Solution& solution) {
  return std::max_element(solution.assignments.begin(), solution.assignments.end(), pays_less)->cost;
}

}  // namespace domp::cover
