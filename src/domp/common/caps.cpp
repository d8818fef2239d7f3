#include "domp/common/caps.hpp"

#include <algorithm>
#include <cmath>

#include "domp/margins.hpp"

namespace domp {
namespace {

/// The pairs that the lists may hold in all, which keeps a model near 1 GB whatever the instance.
constexpr int kMostListedPairs = 600'000;
/// A first list spans so many times the sites per open site; relaxations seldom reach beyond that.
constexpr int kListedClusters = 3;
/// A common cap lies this many times as far above the least cost as the last cost that counts.
constexpr double kCapHeadroom = 1.4;
/// A point with less than this on a tail does not lean on it.
constexpr double kTailInUse = 0.05;

int longest_list(const Problem& problem) { return std::max(2, kMostListedPairs / problem.clients()); }

/// The cap that leaves so many of the client's sites below it, as far as memory allows.
double cap_after(const Problem& problem, int client, int sites) {
  const std::span<const int> order = problem.sites_by_cost(client);
  sites = std::min(sites, longest_list(problem));
  return sites < std::ssize(order) ? problem.cost(client, order[sites]) : kMissing;
}

/// How many of the dearest positions have no weight. If there are any, all clients share one cap: once at
/// most that many clients reach it, it changes no objective.
int free_positions(const Problem& problem) {
  int count = 0;
  while (count < problem.clients() && problem.weights()[problem.clients() - 1 - count] == 0) ++count;
  return count;
}

double with_headroom(const Problem& problem, double cost) {
  return problem.least_cost() + kCapHeadroom * (cost - problem.least_cost());
}

/// The least weight among the `count` dearest positions.
double least_top_weight(const Problem& problem, int count) {
  const std::span<const double> top = problem.weights().last(std::clamp(count, 1, problem.clients()));
  return *std::min_element(top.begin(), top.end());
}

}  // namespace

int usual_list_length(const Problem& problem) {
  if (!problem.is_monotone()) return problem.sites();
  return std::min(problem.sites(), kListedClusters * problem.sites() / problem.p() + kListedClusters);
}

std::vector<double> costs_in(const Problem& problem, std::span<const int> incumbent) {
  std::vector<double> paid;
  if (incumbent.empty()) return paid;
  for (const Assignment& assignment : evaluate(problem.instance(), incumbent).assignments)
    paid.push_back(assignment.cost);
  return paid;
}

std::vector<double> first_caps(const Problem& problem, std::span<const double> paid) {
  std::vector<double> caps(problem.clients(), kMissing);
  if (!problem.is_monotone()) return caps;
  const int free = free_positions(problem);
  if (free > 0 && free < problem.clients() && !paid.empty()) {
    std::vector<double> sorted(paid.begin(), paid.end());
    std::sort(sorted.rbegin(), sorted.rend());
    for (int client = 0; client < problem.clients(); ++client) {
      caps[client] =
          std::min(with_headroom(problem, sorted[free]), cap_after(problem, client, problem.sites()));
    }
    return caps;
  }
  const int usual = usual_list_length(problem);
  for (int client = 0; client < problem.clients(); ++client) {
    // A client that is far from the incumbent's sites is likely to be far from the optimum's.
    int sites = usual;
    while (!paid.empty() && sites < longest_list(problem) &&
           cap_after(problem, client, sites / 2) <= paid[client])
      sites += usual;
    caps[client] = cap_after(problem, client, sites);
  }
  return caps;
}

bool raise_caps(const ChoiceTable& table, const bnc::RestartRequest& request,
                const std::function<double(int)>& count_in, Region& region) {
  const Problem& problem = table.problem();
  const int free = free_positions(problem);
  std::vector<const ChoiceColumn*> tails;
  for (const ChoiceColumn& choice : table.choices()) {
    if (choice.is_tail && request.domain.upper(choice.column) > 0) tails.push_back(&choice);
  }
  if (tails.empty()) return false;

  // A cap changes the objective only if more clients reach it than there are positions without weight.
  const auto matters = [&](const ChoiceColumn* tail) {
    if (request.stalled) return region.corridor.most_reaching(tail->cost) > free;
    const int below = tail->share > 0 ? tail->band : tail->band - 1;
    return request.point[tail->column] > kTailInUse && (free == 0 || below < 0 || count_in(below) > free);
  };
  double common = -kMissing;
  for (const ChoiceColumn* tail : tails) {
    if (free > 0 && matters(tail))
      common = std::max(
          {common, with_headroom(problem, tail->cost), cap_after(problem, tail->client, tail->first + 1)});
  }

  // Lifting the caps adds to the objective at least the least weight of the clients that reach the lowest
  // cap, times the amount lifted. So no client can pay more above its cap than the gap allows.
  const double lowest = (*std::min_element(tails.begin(), tails.end(), [](auto* a, auto* b) {
                          return a->cost < b->cost;
                        }))->cost;
  const double weight = least_top_weight(problem, region.corridor.most_reaching(lowest));
  const double slack = request.cutoff - request.bound + kWideMargin * std::abs(request.bound);
  const double allowance = weight > 0 ? slack / weight * (1 + kWideMargin) : kMissing;

  std::vector<double> caps(problem.clients(), -kMissing);
  std::vector<double> limits(problem.clients(), kMissing);
  bool raised = false;
  for (const ChoiceColumn* tail : tails) {
    if (free == 0 && !matters(tail)) continue;
    const int client = tail->client;
    const int sites = request.stalled || free > 0 ? problem.sites() : 2 * tail->first + 2;
    caps[client] = std::min(free > 0 ? common : kMissing, cap_after(problem, client, sites));
    limits[client] = std::nextafter(tail->cost + allowance, kMissing);
    raised = raised || caps[client] > tail->cost;
  }
  if (raised) region.raise_caps(problem, caps, limits);
  return raised;
}

}  // namespace domp
