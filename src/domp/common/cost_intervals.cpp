#include "domp/common/cost_intervals.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>

#include "domp/margins.hpp"

namespace domp {

std::optional<CostIntervals> find_intervals(const Problem& problem, const bnc::Domain& domain,
                                            const SiteStates& states) {
  CostIntervals intervals{std::vector<double>(problem.clients()), std::vector<double>(problem.clients())};
  assert(states.is_possible());
  const int closable = states.closable();
  for (int client = 0; client < problem.clients(); ++client) {
    const std::span<const int> order = problem.useful_sites(client);
    const auto first =
        std::find_if(order.begin(), order.end(), [&](int site) { return domain.upper(site) > 0; });
    if (first == order.end()) return std::nullopt;
    // The client gets no further than an open site, and one of any closable + 1 free sites opens.
    int last = *first;
    int passed = 0;
    for (auto site = first; site != order.end() && passed <= closable && domain.lower(last) == 0; ++site) {
      const bool is_left = domain.upper(*site) > 0;
      last = is_left ? *site : last;
      passed += is_left ? 1 : 0;
    }
    intervals.floors[client] = problem.cost(client, *first);
    intervals.ceilings[client] = problem.cost(client, last);
  }
  return intervals;
}

IntervalBound::IntervalBound(const Problem& problem) : problem_(problem), curve_(problem), minima_(1) {
  for (const TailCurve::Vertex& vertex : curve_.vertices()) minima_[0].push_back(vertex.value);
  for (std::size_t half = 1; minima_.back().size() > half; half *= 2) {
    std::vector<double> next(minima_.back().size() - half);
    for (std::size_t count = 0; count < next.size(); ++count) {
      next[count] = std::min(minima_.back()[count], minima_.back()[count + half]);
    }
    minima_.push_back(std::move(next));
  }
  // The sum has 2m + 1 terms, whose sizes add up to at most three times the largest cost times the total
  // weight.
  const int of_curve = problem.has_demands() ? 2 * Lambda::kRoundings : 0;
  error_per_cost_ = rounding_error(problem.clients() + 4 + of_curve, 3 * problem.lambda().size());
}

double IntervalBound::least_tail_weight(int first, int last) const {
  const auto level = std::bit_width(static_cast<unsigned>(last - first + 1)) - 1;
  return std::min(minima_[level][first], minima_[level][last + 1 - (1 << level)]);
}

double IntervalBound::operator()(std::span<const double> floors, std::span<const double> ceilings) const {
  const int clients = problem_.clients();
  double level = problem_.least_cost();
  double sum = level * problem_.tail_weight(clients);
  // So many floors and ceilings are behind. The constant positions pay the least cost whatever the intervals.
  int low = problem_.constant_positions();
  int high = low;
  while (high < clients) {
    const bool is_floor = low < clients && floors[low] <= ceilings[high];
    const double next = is_floor ? floors[low] : ceilings[high];
    sum += (next - level) * least_tail_weight(clients - low, clients - high);
    level = next;
    low += is_floor ? 1 : 0;
    high += is_floor ? 0 : 1;
  }
  return sum - error_per_cost_ * std::max(std::abs(level), std::abs(problem_.least_cost()));
}

double IntervalBound::operator()(std::span<const Payment> floors, std::span<const Payment> ceilings) const {
  /// One end of the range of N(t), which falls as t passes the payments.
  struct End {
    double people = 0;
    int vertex = 0;
    double value = 0;
  };
  const auto end_at = [&](double people) {
    const double count = std::min(people, problem_.varying_people());
    const int vertex = curve_.vertex_at(count);
    return End{people, vertex, curve_.at(count, vertex)};
  };
  double level = problem_.least_cost();
  double sum = level * problem_.lambda()(problem_.people());
  End fewest = end_at(problem_.people());
  End most = fewest;
  auto floor = floors.begin();
  for (auto ceiling = ceilings.begin(); ceiling != ceilings.end();) {
    const bool is_floor = floor != floors.end() && floor->cost <= ceiling->cost;
    const Payment& next = is_floor ? *floor++ : *ceiling++;
    // A broken line is least at an end of the range or at a vertex within it.
    double least = std::min(fewest.value, most.value);
    if (fewest.vertex < most.vertex)
      least = std::min(least, least_tail_weight(fewest.vertex + 1, most.vertex));
    sum += (next.cost - level) * least;
    level = next.cost;
    End& moved = is_floor ? fewest : most;
    moved = end_at(moved.people - next.people);
  }
  return sum - error_per_cost_ * std::max(std::abs(level), std::abs(problem_.least_cost()));
}

}  // namespace domp
