#include "heuristics/near_clients.hpp"

#include <algorithm>
#include <utility>

namespace domp::heuristics {
namespace {

/// A client is near about 2 n / p sites, at 20 bytes each in a list. From this p on, that is less than n
/// bits.
constexpr int kFewestSitesForLists = 320;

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

NearClients::NearClients(const Problem& problem, const bnc::Monitor& monitor)
    : problem_(problem),
      reaches_(problem.clients(), 0),
      matrix_(problem.instance().source().matrix()),
      client_stride_(problem.sites()) {
  if (problem.p() >= kFewestSitesForLists || !problem.instance().source().is_quick()) {
    lists_.resize(problem.sites());
    slots_.resize(problem.clients());
    return;
  }
  words_ = (problem.clients() + 63) / 64;
  bits_.resize(problem.sites() * words_, 0);
  if (matrix_ != nullptr && is_symmetric(problem, monitor)) std::swap(client_stride_, site_stride_);
}

void NearClients::set_reach(int client, const SiteOrder& order, int reach) {
  const int before = std::exchange(reaches_[client], reach);
  const std::span<const int> sites = order.first(std::max(reach, before));
  if (words_ > 0) {
    const std::uint64_t bit = std::uint64_t{1} << (client % 64);
    std::uint64_t* const words = &bits_[client / 64];
    const std::size_t stride = words_;
    for (const int site : sites.subspan(std::min(reach, before))) words[site * stride] ^= bit;
    return;
  }
  std::vector<int>& slots = slots_[client];
  if (slots.empty()) slots.reserve(reach + reach / 4);
  for (int place = before; place < reach; ++place) {
    slots.push_back(static_cast<int>(lists_[sites[place]].size()));
    lists_[sites[place]].push_back({order.cost(place), client, place});
  }
  for (int place = reach; place < before; ++place) {
    std::vector<Member>& list = lists_[sites[place]];
    const Member& moved = list[slots[place]] = list.back();
    slots_[moved.client][moved.place] = slots[place];
    list.pop_back();
  }
  slots.resize(reach);
}

}  // namespace domp::heuristics
