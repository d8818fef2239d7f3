#include "domp/common/levels.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <utility>

namespace domp {
namespace {

/// The number of the client's useful sites that cost less than the radius.
int sites_below(const Problem& problem, int client, double radius) {
  return problem.useful_order(client).place_of(radius);
}

double cost_at_place(const Problem& problem, int client, int place) {
  return problem.useful_order(client).cost(place);
}

}  // namespace

double objective_at(const Problem& problem, double radius, double count) {
  if (problem.has_demands()) {
    const double dear = std::max(count, problem.least_demand());
    std::array payments = {Payment{radius, dear}, Payment{problem.least_cost(), problem.people() - dear}};
    return radius == kMissing ? kMissing : problem.lambda().objective(payments);
  }
  std::vector<double> costs(problem.clients(), problem.least_cost());
  std::fill(costs.end() - std::max(1, static_cast<int>(count)), costs.end(), radius);
  return problem.ordered_sum(costs);
}

double level_above(const Problem& problem, double radius) {
  double level = kMissing;
  for (int client = 0; client < problem.clients(); ++client) {
    if (problem.ceiling(client) <= radius) continue;
    const int place = sites_below(problem, client, std::nextafter(radius, kMissing));
    if (place < problem.useful_order(client).size())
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

}  // namespace domp
