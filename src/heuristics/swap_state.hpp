// A set of open sites, with what it takes to price and to make a swap in time proportional to the clients
// that the swap touches.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "bnc/monitor.hpp"
#include "domp/problem.hpp"
#include "heuristics/near_clients.hpp"
#include "heuristics/sorted_costs.hpp"

namespace domp::heuristics {

/// Serving more clients comes first. In `cost`, an unserved client pays the largest useful cost.
struct Score {
  int unserved = 0;
  double cost = kMissing;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the generated comparison with 0.
  friend auto operator<=>(const Score&, const Score&) = default;
};

/// Closing a site in exchange for a given one, and the linearisation's estimate of the objective's change.
struct Exchange {
  int site = -1;
  double estimate = kMissing;
};

/// A client is *near* the sites of its list up to its second open one: no other site can change its cost in
/// one swap. The estimates are the gain, loss and extra of Resende and Werneck, taken on the linearisation.
class SwapState {
 public:
  SwapState(const Problem& problem, const bnc::Monitor& monitor);

  /// Any number of distinct sites. If the monitor is stopped meanwhile, only open_sites() is of use.
  void load(std::span<const int> sites);
  /// Opens `in` and closes `out`; with `out` -1 it only opens.
  void swap(int in, int out);
  /// Fits the linearisation to the present costs.
  void refit();

  [[nodiscard]] const std::vector<int>& open_sites() const { return open_sites_; }
  [[nodiscard]] bool is_open(int site) const { return is_open_[site] != 0; }
  [[nodiscard]] Score score() const { return {unserved_, sorted_.value()}; }
  /// The score that swap() would give.
  Score score_after(int in, int out);

  /// The estimated fall of the objective if the site is opened as well.
  double gain(int in);
  /// The estimated rise if the site is closed with no replacement.
  [[nodiscard]] double loss(int out) const { return loss_[out]; }
  /// The unpinned open site of least loss; -1 if there is none.
  int cheapest_to_close();
  /// Fills `best` with the unpinned sites whose exchange for `in` has the least estimates below `limit`, in
  /// order, and returns gain(in). Unused entries have site -1.
  double best_exchanges(int in, double limit, std::span<Exchange> best);
  /// A pinned site is never proposed for closing. Sites that are forced open are always pinned.
  void pin(int site, bool pinned);
  [[nodiscard]] bool is_pinned(int site) const { return is_pinned_[site] != 0; }

  /// The clients whose two cheapest open sites the last swap changed.
  [[nodiscard]] const std::vector<int>& touched_clients() const { return touched_; }
  [[nodiscard]] std::span<const int> near_sites(int client) const {
    return problem_.order(client).first(near_.reach(client));
  }
  /// -1 if the client is not served.
  [[nodiscard]] int serving_site(int client) const { return clients_[client].site; }
  /// Steps of a few nanoseconds taken so far: a clock that reads the same in every run.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  static constexpr int kBlock = 128;
  static constexpr int kStale = -2;

  struct Client {
    double first = kMissing;  ///< the costs of its two cheapest open sites
    double second = kMissing;
    double first_linear = 0;  ///< of all its people
    double second_linear = 0;
    int site = -1;
    bool is_touched = false;  ///< a mark within one call
  };

  template <typename Visit>
  void for_near_clients(int site, Visit visit) {
    work_ += near_.for_each(site, visit);
  }
  /// The same with each client's demand. Without any it is a constant, which keeps it out of the hottest
  /// loops.
  template <typename Visit>
  void for_near_demands(int site, Visit visit) {
    if (problem_.has_demands()) {
      for_near_clients(site, [&](int client, double cost) { visit(client, cost, problem_.demand(client)); });
    } else {
      for_near_clients(site, [&](int client, double cost) { visit(client, cost, 1.0); });
    }
  }
  void add_loss(int site, double loss) {
    loss_[site] += loss;
    if (!cheapest_in_block_.empty()) cheapest_in_block_[slots_[site] / kBlock] = kStale;
  }
  int cheapest_among(std::span<const int> sites);
  [[nodiscard]] double capped(double cost) const { return std::min(cost, dearest_); }
  [[nodiscard]] double linear(double cost) const { return sorted_.linearisation()(cost); }
  void sort_costs();
  void reassign(int client);
  void charge(int client);
  Score try_changes(int unserved);

  const Problem& problem_;
  const bnc::Monitor& monitor_;
  std::vector<int> slots_;  ///< per open site, its index in open_sites_
  double dearest_ = -kMissing;
  double unserved_linear_ = 0;

  std::vector<int> open_sites_;
  std::vector<char> is_open_;
  std::vector<char> is_pinned_;
  std::vector<Client> clients_;
  NearClients near_;
  std::vector<double> loss_;
  SortedCosts sorted_;
  int unserved_ = 0;
  int cheapest_to_close_ = -1;  ///< -1 when it has to be found again
  /// With many open sites, the cheapest to close in each block of slots, or -1, or kStale.
  std::vector<int> cheapest_in_block_;
  std::int64_t work_ = 0;

  std::vector<int> touched_;
  std::vector<double> extra_;
  std::vector<char> is_rival_;
  std::vector<int> rivals_;
};

}  // namespace domp::heuristics
