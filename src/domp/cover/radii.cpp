#include "domp/cover/radii.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace domp::cover {
namespace {

/// The number of the client's useful sites that cost less than the radius.
int sites_below(const Problem& problem, int client, double radius) {
  const std::span<const int> order = problem.useful_sites(client);
  const auto is_below = [&](int site) { return problem.cost(client, site) < radius; };
  return static_cast<int>(std::partition_point(order.begin(), order.end(), is_below) - order.begin());
}

double cost_at_place(const Problem& problem, int client, int place) {
  return problem.cost(client, problem.useful_sites(client)[place]);
}

bool pays_less(const Assignment& a, const Assignment& b) { return a.cost < b.cost; }

}  // namespace

bool is_center(const Problem& problem) {
  const std::span<const double> weights = problem.varying_weights();
  return weights.empty() || (weights.back() >= 0 && std::all_of(weights.begin(), weights.end() - 1,
                                                                [](double weight) { return weight == 0; }));
}

double objective_at(const Problem& problem, double radius) {
  std::vector<double> costs(problem.clients(), problem.least_cost());
  costs.back() = radius;
  return problem.ordered_sum(costs);
}

double least_radius(const Problem& problem) {
  double radius = -kMissing;
  for (int client = 0; client < problem.clients(); ++client) radius = std::max(radius, problem.floor(client));
  return radius;
}

double level_above(const Problem& problem, double radius) {
  double level = kMissing;
  for (int client = 0; client < problem.clients(); ++client) {
    if (problem.ceiling(client) <= radius) continue;
    const int place = sites_below(problem, client, std::nextafter(radius, kMissing));
    level = std::min(level, cost_at_place(problem, client, place));
  }
  return level;
}

double level_below(const Problem& problem, double radius) {
  double level = -kMissing;
  for (int client = 0; client < problem.clients(); ++client) {
    const int count = sites_below(problem, client, radius);
    if (count > 0) level = std::max(level, cost_at_place(problem, client, count - 1));
  }
  return level;
}

double middle_level(const Problem& problem, double lower, double upper) {
  // The weighted median of the clients' medians.
  std::vector<std::pair<double, int>> medians;
  std::int64_t pairs = 0;
  for (int client = 0; client < problem.clients(); ++client) {
    const int first = sites_below(problem, client, lower);
    const int count = sites_below(problem, client, upper) - first;
    if (count > 0) medians.emplace_back(cost_at_place(problem, client, first + (count - 1) / 2), count);
    pairs += count;
  }
  assert(!medians.empty());
  std::sort(medians.begin(), medians.end());
  std::size_t index = 0;
  for (std::int64_t seen = medians[0].second; 2 * seen < pairs;) seen += medians[++index].second;
  return medians[index].first;
}

std::size_t pairs_below(const Problem& problem, double radius) {
  std::size_t pairs = 0;
  for (int client = 0; client < problem.clients(); ++client) pairs += sites_below(problem, client, radius);
  return pairs;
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
