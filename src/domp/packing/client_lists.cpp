#include "domp/packing/client_lists.hpp"

#include <algorithm>

namespace domp::packing {

bool ClientLists::start(const Problem& problem, const bnc::Domain& domain) {
  problem_ = &problem;
  SiteStates states(problem, domain);
  if (!states.is_possible()) return false;
  std::optional<CostIntervals> intervals = find_intervals(problem, domain, states);
  if (!intervals) return false;
  ceilings_ = std::move(intervals->ceilings);
  // With pairs missing, the last site that is left to a client may stay closed too, and the gates must see
  // it.
  for (int client = 0; client < problem.clients(); ++client) {
    const std::span<const int> order = problem.sites_by_cost(client);
    if (std::ssize(order) == problem.allowed_sites()) continue;
    const auto is_open = [&](int site) { return domain.lower(site) == 1; };
    const auto is_left = [&](int site) { return domain.upper(site) == 1; };
    if (std::none_of(order.begin(), order.end(), is_open) &&
        std::count_if(order.begin(), order.end(), is_left) <= states.closable())
      ceilings_[client] = kMissing;
  }
  sorted_floors_ = std::move(intervals->floors);
  sorted_ceilings_ = ceilings_;
  std::sort(sorted_floors_.begin(), sorted_floors_.end());
  std::sort(sorted_ceilings_.begin(), sorted_ceilings_.end());

  wanted_ = states.wanted;
  free_sites_ = std::move(states.free);
  numbers_.assign(problem.sites(), -1);
  for (int number = 0; number < std::ssize(free_sites_); ++number) numbers_[free_sites_[number]] = number;
  return true;
}

void ClientLists::fill(const Bands& bands) {
  const int last_band = std::max(bands.covering_end(), bands.packing_end());
  const double reach = last_band > 0 ? bands[last_band - 1].to : -kMissing;
  entries_.clear();
  starts_.assign(1, 0);
  ends_.clear();
  for (int client = 0; client < clients(); ++client) {
    const std::span<const int> order = problem_->sites_by_cost(client);
    const double end = std::min(ceilings_[client], reach);
    int band = 0;
    for (int place = 0; place < std::ssize(order); ++place) {
      const int number = numbers_[order[place]];
      if (number < 0) continue;
      const double cost = problem_->cost(client, order[place]);
      if (cost >= end) break;
      entries_.push_back({number, place, bands.locate(cost, band)});
      band = entries_.back().spot.band;
    }
    starts_.push_back(entries_.size());
    ends_.push_back(bands.locate(end, band));
  }
}

}  // namespace domp::packing
