#include "heuristics/swap_state.hpp"

#include <algorithm>
#include <cmath>

namespace domp::heuristics {
namespace {

/// The work of a call, and of sorting one cost, in visits of a client.
constexpr int kCallWork = 10;
constexpr int kSortWork = 8;

/// Keeps `best` in order. The estimate must be below the last one.
void insert_exchange(std::span<Exchange> best, Exchange exchange) {
  std::size_t place = best.size() - 1;
  for (; place > 0 && best[place - 1].estimate > exchange.estimate; --place) best[place] = best[place - 1];
  best[place] = exchange;
}

/// False if the monitor is stopped meanwhile.
bool is_symmetric(const Problem& problem, const bnc::Monitor& monitor) {
  // So many rows are compared at a time that their mirror images fill whole cache lines.
  constexpr int kBand = 32;
  const int size = problem.sites();
  bool is_equal = problem.clients() == size;
  for (int first = 0; is_equal && first < size; first += kBand) {
    for (int column = first; column < size; ++column) {
      for (int row = first; row < std::min(first + kBand, size); ++row) {
        is_equal &= problem.cost(row, column) == problem.cost(column, row);
      }
    }
    is_equal &= !monitor.stopped();
  }
  return is_equal;
}

}  // namespace

SwapState::SwapState(const Problem& problem, const bnc::Monitor& monitor)
    : problem_(problem),
      monitor_(monitor),
      costs_(problem.instance().costs_of(0).data()),
      client_stride_(problem.sites()),
      words_((problem.clients() + 63) / 64),
      is_open_(problem.sites(), 0),
      is_pinned_(problem.sites(), 0),
      clients_(problem.clients()),
      near_(problem.sites() * words_, 0),
      loss_(problem.sites(), 0.0),
      sorted_(problem),
      linearisation_(problem),
      extra_(problem.sites(), 0.0),
      is_rival_(problem.sites(), 0),
      rivals_(problem.sites() + 1) {
  if (is_symmetric(problem, monitor)) std::swap(client_stride_, site_stride_);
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
  for (const int site : open_sites_) is_open_[site] = 1;
  std::vector<double> paid(clients_.size());
  unserved_ = 0;
  for (int client = 0; client < problem_.clients(); ++client) {
    if (!monitor_.stopped()) reassign(client);
    paid[client] = capped(clients_[client].first);
    unserved_ += clients_[client].site < 0 ? 1 : 0;
  }
  sorted_.assign(paid);
  work_ += kSortWork * problem_.clients();
  refit();
}

void SwapState::reassign(int client) {
  Client& record = clients_[client];
  const std::span<const int> order = problem_.sites_by_cost(client);
  const auto open = [this](int site) { return is_open(site); };
  const auto first = std::find_if(order.begin(), order.end(), open);
  const auto second = first == order.end() ? first : std::find_if(first + 1, order.end(), open);
  record.site = first == order.end() ? -1 : *first;
  record.first = first == order.end() ? kMissing : cost(client, *first);
  record.second = second == order.end() ? kMissing : cost(client, *second);

  const int reach = static_cast<int>(second - order.begin()) + (second == order.end() ? 0 : 1);
  const std::uint64_t bit = std::uint64_t{1} << (client % 64);
  std::uint64_t* const words = &near_[client / 64];
  const std::size_t stride = words_;
  const int end = std::max(reach, record.reach);
  for (int place = std::min(reach, record.reach); place < end; ++place) words[order[place] * stride] ^= bit;
  work_ += kCallWork + reach / 4 + std::abs(reach - record.reach) / 2;
  record.reach = reach;
}

void SwapState::charge(int client) {
  Client& record = clients_[client];
  const double demand = problem_.demand(client);
  record.first_linear = record.first == kMissing ? unserved_linear_ : demand * linearisation_(record.first);
  record.second_linear =
      record.second == kMissing ? unserved_linear_ : demand * linearisation_(record.second);
  if (record.site >= 0) loss_[record.site] += record.second_linear - record.first_linear;
}

void SwapState::refit() {
  linearisation_.fit(sorted_.quantiles());
  for (const int site : open_sites_) loss_[site] = 0;
  for (int client = 0; client < problem_.clients(); ++client) charge(client);
  cheapest_to_close_ = -1;
  work_ += 2 * problem_.clients();
}

void SwapState::swap(int in, int out) {
  touched_.clear();
  for_near_clients(in, [&](int client) { touched_.push_back(client); });
  is_open_[in] = 1;
  loss_[in] = 0;
  if (out < 0) {
    open_sites_.push_back(in);
  } else {
    for_near_clients(out, [&](int client) {
      if ((near_[in * words_ + client / 64] >> (client % 64) & 1U) == 0) touched_.push_back(client);
    });
    is_open_[out] = 0;
    *std::find(open_sites_.begin(), open_sites_.end(), out) = in;
  }
  for (const int client : touched_) {
    Client& record = clients_[client];
    const double before = record.first;
    if (record.site >= 0) loss_[record.site] -= record.second_linear - record.first_linear;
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
  work_ += kCallWork + problem_.clients() / (problem_.has_demands() ? 2 : 4);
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
  for_near_clients(in, [&](int client) {
    const Client& record = clients_[client];
    if (record.site != out && cost(client, in) < record.first) move(client, cost(client, in));
  });
  for_near_clients(out, [&](int client) {
    const Client& record = clients_[client];
    if (record.site == out) move(client, std::min(record.second, cost(client, in)));
  });
  return try_changes(unserved);
}

double SwapState::gain(int in) {
  double sum = 0;
  for_near_demands(in, [&](int client, double demand) {
    const Client& record = clients_[client];
    if (cost(client, in) < record.first)
      sum += record.first_linear - demand * linearisation_(cost(client, in));
  });
  work_ += kCallWork;
  return sum;
}

int SwapState::cheapest_to_close() {
  if (cheapest_to_close_ >= 0) return cheapest_to_close_;
  double least = kMissing;
  for (const int site : open_sites_) {
    if (loss_[site] < least && !is_pinned(site)) {
      least = loss_[site];
      cheapest_to_close_ = site;
    }
  }
  work_ += std::ssize(open_sites_) / 3;
  return cheapest_to_close_;
}

double SwapState::best_exchanges(int in, double limit, std::span<Exchange> best) {
  // A rival serves a client that is near `in`. Its extra is the part of its loss that `in` makes good.
  double gain = 0;
  int rivals = 0;
  for_near_demands(in, [&](int client, double demand) {
    const Client& record = clients_[client];
    const double offer = cost(client, in);
    const double linear = demand * linearisation_(offer);
    const double saving = static_cast<double>(offer < record.first) * (record.first_linear - linear);
    gain += saving;
    if (record.site < 0) return;
    extra_[record.site] += record.second_linear - linear - saving;
    rivals_[rivals] = record.site;
    rivals += 1 - is_rival_[record.site];
    is_rival_[record.site] = 1;
  });

  std::fill(best.begin(), best.end(), Exchange{-1, limit});
  const int cheapest = cheapest_to_close();
  const bool distant_sites_count = cheapest >= 0 && loss_[cheapest] - gain < limit;
  const std::span<const int> rival_sites(rivals_.data(), rivals);
  const std::span<const int> candidates = distant_sites_count ? open_sites_ : rival_sites;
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
  cheapest_to_close_ = -1;
}

}  // namespace domp::heuristics
