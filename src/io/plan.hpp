// A solution as a planner sees it: who goes where, and how far.
#pragma once

#include <vector>

#include "io/dataset.hpp"

namespace domp::io {

/// How one client is served.
struct Service {
  int site = -1;              ///< its nearest open site; -1 if it has a route to none
  double cost = kMissing;     ///< what the objective sorts: after --within, and times the client's weight
  double journey = kMissing;  ///< the cost as the file gives it
};

/// One per client. Under --within all sites in reach cost the same, so the journey decides among them.
[[nodiscard]] std::vector<Service> services_of(const Dataset& dataset, const Solution& solution);

/// The clients of one open site. The means are per person, and all values are 0 without any.
struct SiteSummary {
  int site = 0;
  int clients = 0;
  double mean_cost = 0;
  double worst_cost = 0;
  double people = 0;  ///< without demands, the clients
  double mean_journey = 0;
  double worst_journey = 0;
};

/// One summary per open site, in the order of `solution.open_sites`.
[[nodiscard]] std::vector<SiteSummary> summarize_sites(const Dataset& dataset, const Solution& solution);

}  // namespace domp::io
