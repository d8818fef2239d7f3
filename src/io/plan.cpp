#include "io/plan.hpp"

#include <algorithm>

namespace domp::io {

std::vector<Service> services_of(const Dataset& dataset, const Solution& solution) {
  const std::vector<Assignment> nearest =
      dataset.journeys ? evaluate(*dataset.journeys, solution.open_sites).assignments : solution.assignments;
  std::vector<Service> services;
  for (std::size_t client = 0; client < nearest.size(); ++client) {
    // A client of weight 0 has lost its journey, unless the dataset keeps them. It then counts for nothing.
    const double factor = dataset.journeys || dataset.cost_factors.empty() ? 1 : dataset.cost_factors[client];
    services.push_back({nearest[client].site, solution.assignments[client].cost,
                        factor > 0 ? nearest[client].cost / factor : nearest[client].cost});
  }
  return services;
}

std::vector<SiteSummary> summarize_sites(const Dataset& dataset, const Solution& solution) {
  const std::vector<int>& open = solution.open_sites;
  std::vector<SiteSummary> summaries;
  for (const int site : open) summaries.push_back({site});
  int client = 0;
  for (const Service& service : services_of(dataset, solution)) {
    const double people = dataset.instance.demand(client++);
    if (service.site < 0) continue;
    SiteSummary& summary = summaries[std::lower_bound(open.begin(), open.end(), service.site) - open.begin()];
    ++summary.clients;
    if (people == 0) continue;
    const bool is_first = summary.people == 0;
    summary.worst_cost = is_first ? service.cost : std::max(summary.worst_cost, service.cost);
    summary.worst_journey = is_first ? service.journey : std::max(summary.worst_journey, service.journey);
    summary.mean_cost += people * service.cost;
    summary.mean_journey += people * service.journey;
    summary.people += people;
  }
  for (SiteSummary& summary : summaries) {
    if (summary.people == 0) continue;
    summary.mean_cost /= summary.people;
    summary.mean_journey /= summary.people;
  }
  return summaries;
}

}  // namespace domp::io
