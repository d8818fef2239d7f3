#include "heuristics/swap_state.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace domp::heuristics {
namespace {

/// The work of a call, and of sorting one cost, in visits of a client.
constexpr int kCallWork = 10;
constexpr int kSortWork = 8;
/// With more open sites than this, no step may visit them all.
constexpr int kFewOpenSites = 256;

/// Keeps `best` in order. The estimate must be below the last one.
void insert_exchange(std::span<Exchange> best, Exchange exchange) {
  std::size_t place = best.size() - 1;
  for (; place > 0 && best[place - 1].estimate > exchange.estimate; --place) best[place] = best[place - 1];
  best[place] = exchange;
}

}  // namespace

SwapState::SwapState(const Problem& problem, const bnc::Monitor& monitor)
    : problem_(problem),
      monitor_(monitor),
      slots_(problem.sites(), 0),
      is_open_(problem.sites(), 0),
      is_pinned_(problem.sites(), 0),
      clients_(problem.clients()),
      near_(problem, monitor),
      loss_(problem.sites(), 0.0),
      sorted_(problem),
      cheapest_in_block_(problem.p() > kFewOpenSites ? problem.p() / kBlock + 1 : 0, kStale),
      extra_(problem.sites(), 0.0),
      is_rival_(problem.sites(), 0),
      rivals_(problem.sites() + 1) {
  for (int client = 0; client < problem.clients(); ++client) {
    dearest_ = std::max(dearest_, problem.ceiling(client));
  }
  // More than the objectives of any two solutions differ by.
  unserved_linear_ = 2 * problem.lambda().size() * (dearest_ - problem.least_cost());
  if (unserved_linear_ == 0) unserved_linear_ = 1;
  for (int site = 0; site < problem.sites(); ++site) pin(site, false);
}

void SwapState::load(std::span<const int> sites) {
  for (const int site : open_sites_) is_open_[site] = 0;
  open_sites_.assign(sites.begin(), sites.end());
  for (int slot = 0; slot < std::ssize(sites); ++slot) {
    is_open_[sites[slot]] = 1;
    slots_[sites[slot]] = slot;
  }
  unserved_ = 0;
  for (int client = 0; client < problem_.clients(); ++client) {
    if (!monitor_.stopped()) reassign(client);
    unserved_ += clients_[client].site < 0 ? 1 : 0;
  }
  if (!sorted_.drifts()) sort_costs();
  refit();
}

void SwapState::sort_costs() {
  std::vector<double> paid(clients_.size());
  std::ranges::transform(clients_, paid.begin(), [&](const Client& client) { return capped(client.first); });
  sorted_.assign(paid);
  work_ += kSortWork * problem_.clients();
}

void SwapState::reassign(int client) {
  Client& record = clients_[client];
  const SiteOrder order = problem_.order(client);
  const auto next_open = [&](int place) {
    while (place < order.size()) {
      const std::span<const int> sites = order.first(std::max(place + 1, order.listed()));
      while (place < std::ssize(sites) && !is_open(sites[place])) ++place;
      if (place < std::ssize(sites)) break;
    }
    return place;
  };
  const int first = next_open(0);
  const int second = first < order.size() ? next_open(first + 1) : first;
  record.site = first < order.size() ? order[first] : -1;
  record.first = first < order.size() ? order.cost(first) : kMissing;
  record.second = second < order.size() ? order.cost(second) : kMissing;

  const int reach = std::min(second + 1, order.size());
  work_ += kCallWork + reach / 4 + std::abs(reach - near_.reach(client)) / 2;
  near_.set_reach(client, order, reach);
}

void SwapState::charge(int client) {
  Client& record = clients_[client];
  const double demand = problem_.demand(client);
  record.first_linear = record.first == kMissing ? unserved_linear_ : demand * linear(record.first);
  record.second_linear = record.second == kMissing ? unserved_linear_ : demand * linear(record.second);
  if (record.site >= 0) add_loss(record.site, record.second_linear - record.first_linear);
}

void SwapState::refit() {
  if (sorted_.drifts()) sort_costs();
  sorted_.fit();
  for (const int site : open_sites_) loss_[site] = 0;
  for (int client = 0; client < problem_.clients(); ++client) charge(client);
  cheapest_to_close_ = -1;
  std::fill(cheapest_in_block_.begin(), cheapest_in_block_.end(), kStale);
  work_ += 2 * problem_.clients();
}

void SwapState::swap(int in, int out) {
  touched_.clear();
  const auto touch = [&](int client, double /*cost*/) {
    if (!std::exchange(clients_[client].is_touched, true)) touched_.push_back(client);
  };
  for_near_clients(in, touch);
  is_open_[in] = 1;
  loss_[in] = 0;
  if (out < 0) {
    slots_[in] = static_cast<int>(open_sites_.size());
    open_sites_.push_back(in);
  } else {
    for_near_clients(out, touch);
    is_open_[out] = 0;
    open_sites_[slots_[in] = slots_[out]] = in;
  }
  add_loss(in, 0);
  for (const int client : touched_) {
    Client& record = clients_[client];
    const double before = record.first;
    record.is_touched = false;
    if (record.site >= 0) add_loss(record.site, record.first_linear - record.second_linear);
    reassign(client);
    charge(client);
    sorted_.change(capped(before), capped(record.first), problem_.demand(client));
    unserved_ += (record.first == kMissing ? 1 : 0) - (before == kMissing ? 1 : 0);
  }
  work_ += kSortWork * std::ssize(touched_);
  try_changes(unserved_);
  sorted_.commit();
  cheapest_to_close_ = -1;
}

Score SwapState::try_changes(int unserved) {
  work_ += kCallWork + sorted_.work_of_a_trial();
  return {unserved, sorted_.try_changes()};
}

Score SwapState::score_after(int in, int out) {
  int unserved = unserved_;
  const auto move = [&](int client, double to) {
    const double from = clients_[client].first;
    sorted_.change(capped(from), capped(to), problem_.demand(client));
    unserved += (to == kMissing ? 1 : 0) - (from == kMissing ? 1 : 0);
    work_ += kSortWork;
  };
  for_near_clients(in, [&](int client, double offer) {
    Client& record = clients_[client];
    record.is_touched = record.site == out;
    if (record.is_touched || offer < record.first) move(client, std::min(record.second, offer));
  });
  for_near_clients(out, [&](int client, double /*cost*/) {
    Client& record = clients_[client];
    if (record.site == out && !std::exchange(record.is_touched, false)) move(client, record.second);
  });
  return try_changes(unserved);
}

double SwapState::gain(int in) {
  double sum = 0;
  for_near_demands(in, [&](int client, double offer, double demand) {
    const Client& record = clients_[client];
    if (offer < record.first) sum += record.first_linear - demand * linear(offer);
  });
  work_ += kCallWork;
  return sum;
}

int SwapState::cheapest_among(std::span<const int> sites) {
  int cheapest = -1;
  double least = kMissing;
  for (const int site : sites) {
    if (site >= 0 && loss_[site] < least && !is_pinned(site)) {
      least = loss_[site];
      cheapest = site;
    }
  }
  work_ += std::ssize(sites) / 3;
  return cheapest;
}

int SwapState::cheapest_to_close() {
  if (cheapest_to_close_ >= 0) return cheapest_to_close_;
  if (cheapest_in_block_.empty()) return cheapest_to_close_ = cheapest_among(open_sites_);
  for (std::size_t block = 0; block < cheapest_in_block_.size(); ++block) {
    if (cheapest_in_block_[block] != kStale) continue;
    const std::span<const int> rest =
        std::span(open_sites_).subspan(std::min(block * kBlock, open_sites_.size()));
    cheapest_in_block_[block] = cheapest_among(rest.first(std::min<std::size_t>(kBlock, rest.size())));
  }
  return cheapest_to_close_ = cheapest_among(cheapest_in_block_);
}

double SwapState::best_exchanges(int in, double limit, std::span<Exchange> best) {
  // A rival serves a client that is near `in`. Its extra is the part of its loss that `in` makes good.
  double gain = 0;
  int rivals = 0;
  for_near_demands(in, [&](int client, double offer, double demand) {
    const Client& record = clients_[client];
    const double charge = demand * linear(offer);
    const double saving = static_cast<double>(offer < record.first) * (record.first_linear - charge);
    gain += saving;
    if (record.site < 0) return;
    extra_[record.site] += record.second_linear - charge - saving;
    rivals_[rivals] = record.site;
    rivals += 1 - is_rival_[record.site];
    is_rival_[record.site] = 1;
  });

  std::fill(best.begin(), best.end(), Exchange{-1, limit});
  const int cheapest = cheapest_to_close();
  const bool distant_sites_count = cheapest >= 0 && loss_[cheapest] - gain < limit;
  // Of the distant sites the cheapest makes the best exchange, and among many it stands for them all.
  const bool visits_all = distant_sites_count && cheapest_in_block_.empty();
  if (distant_sites_count && !visits_all && is_rival_[cheapest] == 0) rivals_[rivals++] = cheapest;
  const std::span<const int> rival_sites(rivals_.data(), rivals);
  const std::span<const int> candidates = visits_all ? open_sites_ : rival_sites;
  for (const int site : candidates) {
    const double estimate = loss_[site] - extra_[site] - gain;
    if (estimate < best.back().estimate && !is_pinned(site)) insert_exchange(best, {site, estimate});
  }
  for (const int site : rival_sites) {
    extra_[site] = 0;
    is_rival_[site] = 0;
  }
  work_ += kCallWork + std::ssize(candidates) / 3;
  return gain;
}

void SwapState::pin(int site, bool pinned) {
  is_pinned_[site] = pinned || problem_.site_state(site) == SiteState::kOpen ? 1 : 0;
  add_loss(site, 0);
  cheapest_to_close_ = -1;
}

}  // namespace domp::heuristics
