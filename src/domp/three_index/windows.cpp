#include "domp/three_index/windows.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "domp/margins.hpp"

namespace domp::three_index {
namespace {

std::span<const int> sites_in(const Problem& problem, PairSet set, int client) {
  return set == PairSet::kAll ? problem.sites_by_cost(client) : problem.useful_sites(client);
}

/// Whether the objective is above `worst` when position k pays at least floors[k], and those from `position`
/// on pay at least `cost`. No weight is negative, so the sum of those products is a bound.
bool floors_exceed(std::span<const double> weights, std::span<const double> floors, int position, double cost,
                   double worst) {
  long double sum = 0;
  long double size = 0;
  for (int k = 0; k < std::ssize(floors); ++k) {
    const long double term =
        static_cast<long double>(weights[k]) * (k < position ? floors[k] : std::max(floors[k], cost));
    sum += term;
    size += std::abs(term);
  }
  return sum - rounding_error(std::ssize(floors), size) > worst;
}

}  // namespace

std::size_t count_pairs(const Problem& problem, PairSet set) {
  std::size_t count = 0;
  for (int client = 0; client < problem.clients(); ++client) count += sites_in(problem, set, client).size();
  return count;
}

Windows::Windows(const Problem& problem, PairSet set) : problem_(problem) {
  pairs_.reserve(count_pairs(problem, set));
  for (int client = 0; client < problem.clients(); ++client) {
    for (const int site : sites_in(problem, set, client)) {
      pairs_.push_back({problem.cost(client, site), client, site});
    }
  }
  std::sort(pairs_.begin(), pairs_.end());
  windows_.assign(problem.clients(), {0, static_cast<int>(pairs_.size())});
}

void Windows::narrow_by_counting() {
  count_clients_before();
  count_clients_after();
  // Free self-service: so many clients pay the least cost in every solution.
  const auto dearer = std::partition_point(
      pairs_.begin(), pairs_.end(), [&](const Pair& pair) { return pair.cost <= problem_.least_cost(); });
  for (Window& window : std::span(windows_).first(problem_.constant_positions())) {
    window.last = std::min(window.last, static_cast<int>(dearer - pairs_.begin()));
  }
}

// Position k can hold a rank only if k + 1 clients can be served by pairs up to that rank. They are at most
// the clients that have such a pair, and at most the number of such pairs of the p sites that have most.
void Windows::count_clients_before() {
  std::vector<bool> has_pair(problem_.clients(), false);
  std::vector<int> pairs_of_site(problem_.sites(), 0);
  std::vector<int> sites_reaching(problem_.clients() + 1, 0);
  int clients = 0;
  int best_sites_pairs = 0;
  int position = 0;
  for (int rank = 0; rank < std::ssize(pairs_); ++rank) {
    const Pair& pair = pairs_[rank];
    if (!has_pair[pair.client]) ++clients;
    has_pair[pair.client] = true;
    // The sum of the p largest counts is the sum over t of min(p, the sites whose count reaches t).
    if (++sites_reaching[++pairs_of_site[pair.site]] <= problem_.p()) ++best_sites_pairs;
    for (; position < std::min(clients, best_sites_pairs); ++position) {
      windows_[position].first = std::max(windows_[position].first, rank);
    }
  }
  for (; position < problem_.clients(); ++position) windows_[position].last = 0;
}

// The k-th position from the end can hold a rank only if k clients have a pair of that rank or more.
void Windows::count_clients_after() {
  std::vector<bool> has_pair(problem_.clients(), false);
  int position = problem_.clients();
  for (int rank = static_cast<int>(pairs_.size()) - 1; rank >= 0; --rank) {
    if (has_pair[pairs_[rank].client]) continue;
    has_pair[pairs_[rank].client] = true;
    --position;
    windows_[position].last = std::min(windows_[position].last, rank + 1);
  }
}

void Windows::narrow_by_objective(double worst) {
  std::vector<double> floors;
  for (const Window& window : windows_) {
    if (window.first >= window.last) return;
    floors.push_back(pairs_[window.first].cost);
  }
  for (int position = 0; position < problem_.clients(); ++position) {
    Window& window = windows_[position];
    const auto too_dear = std::partition_point(
        pairs_.begin() + window.first, pairs_.begin() + window.last, [&](const Pair& pair) {
          return !floors_exceed(problem_.weights(), floors, position, pair.cost, worst);
        });
    window.last = static_cast<int>(too_dear - pairs_.begin());
  }
}

std::size_t Windows::size() const {
  std::size_t columns = 0;
  for (const Window& window : windows_) columns += std::max(0, window.last - window.first);
  return columns;
}

}  // namespace domp::three_index
