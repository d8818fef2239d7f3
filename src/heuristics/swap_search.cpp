#include "heuristics/swap_search.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <numeric>

#include "domp/margins.hpp"

namespace domp::heuristics {
namespace {

/// Exact evaluations per site that is tried.
constexpr int kExchangesPerSite = 3;
/// A swap is evaluated if its estimate is below this many times the mean error in its favour.
constexpr double kScreenMargin = 4;
/// A running mean follows about the last 30 values.
constexpr double kMemory = 1.0 / 32;
/// The linearisation is fitted again when about this share of the sites has been swapped.
constexpr int kSitesPerRefit = 8;
/// A kick makes up to this many swaps.
constexpr int kLongestKick = 3;
/// The share of kicks that take a site from anywhere, and so move sites between regions.
constexpr double kDistantKicks = 0.3;
/// A worse local optimum is accepted as in annealing, from this share of the mean rise down to nothing.
constexpr double kHeat = 0.3;
/// The iteration gives up after this many kicks per open site without a better solution.
constexpr int kPatience = 20;
/// Keeps the sample finite when the construction is greedy.
constexpr double kLeastAlphaSquared = 1e-9;
/// Copying so many sites is one step of work.
constexpr int kSitesPerStep = 4;
/// In a spread start, *near* first means so many sites per open site, and shrinks by this factor until p are
/// open.
constexpr double kFirstSpread = 1.2;
constexpr double kSpreadDecay = 0.8;
/// A small problem has time for the whole way to a guide.
constexpr std::int64_t kLeastRelinkEffort = 30'000'000;
/// A clustered start is the best of at most so many.
constexpr int kMostClusters = 32;

}  // namespace

SwapSearch::SwapSearch(const Problem& problem, const bnc::Monitor& monitor)
    : problem_(problem),
      monitor_(monitor),
      state_(problem, monitor),
      is_awake_(problem.sites(), 0),
      gains_(problem.sites(), 0.0) {
  for (int site = 0; site < problem.sites(); ++site) {
    if (problem.site_state(site) == SiteState::kFree) free_sites_.push_back(site);
  }
}

bool SwapSearch::offer(bnc::Scoreboard& scoreboard, std::string_view found_by) const {
  return best_.score.unserved == 0 && best_.score.cost < scoreboard.objective() &&
         scoreboard.offer(problem_.objective(best_.sites), best_.sites, found_by);
}

void SwapSearch::load(std::span<const int> sites) {
  assert(std::ssize(sites) == problem_.p());
  state_.load(sites);
  start();
}

void SwapSearch::start() {
  best_ = {state_.score(), state_.open_sites()};
  swaps_since_fit_ = 0;
  for (const int site : free_sites_) wake(site);
}

void SwapSearch::record() {
  if (state_.score() < best_.score) {
    best_.score = state_.score();
    best_.sites = state_.open_sites();
  }
}

std::vector<int> SwapSearch::random_sites(int count) {
  std::vector<int> sites;
  for (int site = 0; site < problem_.sites(); ++site) {
    if (problem_.site_state(site) == SiteState::kOpen) sites.push_back(site);
  }
  for (int drawn = 0; std::ssize(sites) < count; ++drawn) {
    std::swap(free_sites_[drawn], free_sites_[drawn + below(free_sites_.size() - drawn)]);
    sites.push_back(free_sites_[drawn]);
  }
  return sites;
}

void SwapSearch::construct(double alpha) {
  // Greedy choices matter least, and cost most, while few sites are open; so the first ones are random.
  best_ = {};
  state_.load(random_sites(static_cast<int>(std::ceil(alpha * problem_.p()))));
  std::vector<int> closed;
  for (const int site : free_sites_) {
    if (!state_.is_open(site)) closed.push_back(site);
  }
  for (auto open = std::ssize(state_.open_sites()); open < problem_.p(); ++open) {
    const int sample =
        static_cast<int>(std::min(std::ceil(1 / (alpha * alpha + kLeastAlphaSquared)), 1.0 * closed.size()));
    double best_gain = -kMissing;
    int chosen = 0;
    for (int drawn = 0; drawn < sample; ++drawn) {
      if (monitor_.stopped()) return;
      std::swap(closed[drawn], closed[drawn + below(closed.size() - drawn)]);
      const double gain = state_.gain(closed[drawn]);
      if (gain > best_gain) {
        best_gain = gain;
        chosen = drawn;
      }
    }
    state_.swap(closed[chosen], -1);
    closed[chosen] = closed.back();
    closed.pop_back();
    if (open % (1 + open / kSitesPerRefit) == 0) state_.refit();
  }
  state_.refit();
  start();
}

void SwapSearch::construct_spread(bnc::Scoreboard& scoreboard, std::string_view found_by) {
  best_ = {};
  std::vector<int> sites = random_sites(0);
  std::vector<char> is_open(problem_.sites(), 0);
  for (const int site : sites) is_open[site] = 1;
  const auto open = [&](int site) {
    if (std::ssize(sites) < problem_.p() && std::exchange(is_open[site], 1) == 0) sites.push_back(site);
  };
  std::vector<int> clients(problem_.clients());
  std::iota(clients.begin(), clients.end(), 0);
  for (std::size_t left = clients.size(); left > 1; --left)
    std::swap(clients[left - 1], clients[below(left)]);
  for (double near = kFirstSpread * problem_.allowed_sites() / problem_.p(); near >= 1;
       near *= kSpreadDecay) {
    for (const int client : clients) {
      if (std::ssize(sites) == problem_.p() || monitor_.stopped()) break;
      const SiteOrder order = problem_.order(client);
      const std::span<const int> head = order.first(std::min(order.listed(), static_cast<int>(near)));
      if (std::ranges::none_of(head, [&](int site) { return is_open[site] != 0; })) open(order[0]);
    }
  }
  for (const int site : random_sites(problem_.p())) open(site);
  scoreboard.offer(problem_.objective(sites), sites, found_by);
  if (!monitor_.stopped()) load(sites);
}

std::vector<int> SwapSearch::random_cluster() {
  const int client = below(problem_.clients());
  const double sign = below(2) == 0 ? 1 : -1;
  std::vector<int> sites = random_sites(0);
  const auto end = free_sites_.begin() + (problem_.p() - std::ssize(sites));
  std::nth_element(free_sites_.begin(), end, free_sites_.end(), [&](int a, int b) {
    return sign * problem_.cost(client, a) < sign * problem_.cost(client, b);
  });
  sites.insert(sites.end(), free_sites_.begin(), end);
  return sites;
}

void SwapSearch::construct_cluster() {
  // A cluster moves across the map only by many dear swaps, so where there is room for many, several compete.
  const int samples = std::clamp(problem_.sites() / (4 * problem_.p()), 1, kMostClusters);
  std::pair<double, std::vector<int>> best;
  for (int sample = 0; sample == 0 || (sample < samples && !monitor_.stopped()); ++sample) {
    std::vector<int> sites = random_cluster();
    const double objective = problem_.objective(sites);
    if (sample == 0 || objective < best.first) best = {objective, std::move(sites)};
  }
  load(best.second);
}

void SwapSearch::wake(int site) {
  if (is_awake_[site] != 0) return;
  is_awake_[site] = 1;
  awake_.push_back(site);
}

void SwapSearch::swap_and_wake(int in, int out) {
  state_.swap(in, out);
  for (const int client : state_.touched_clients()) {
    if (awake_.size() + 1 >= free_sites_.size()) break;
    for (const int site : state_.near_sites(client)) wake(site);
  }
  wake(out);
}

bool SwapSearch::try_site(int in) {
  std::array<Exchange, kExchangesPerSite> exchanges;
  gains_[in] = state_.best_exchanges(in, kScreenMargin * optimism_, exchanges);
  const Score before = state_.score();
  for (const Exchange& exchange : exchanges) {
    if (exchange.site < 0) break;
    const Score after = state_.score_after(in, exchange.site);
    if (after.unserved == before.unserved) {
      const double error = exchange.estimate - (after.cost - before.cost);
      optimism_ += kMemory * (std::max(error, 0.0) - optimism_);
    }
    // On a plateau the linearisation decides. Its fall must stand out from rounding error, or swaps could
    // cycle.
    const double noise = kWideMargin * (std::abs(before.cost) + std::abs(state_.loss(exchange.site)));
    if (after < before || (after == before && exchange.estimate < -noise)) {
      swap_and_wake(in, exchange.site);
      if (after < best_.score && ++swaps_since_fit_ * kSitesPerRefit >= problem_.p()) {
        swaps_since_fit_ = 0;
        state_.refit();
      }
      return true;
    }
  }
  return false;
}

void SwapSearch::wake_distant_gains() {
  // A site that has become cheap to close may pay for opening one far away, which no swap has woken.
  const int cheapest = state_.cheapest_to_close();
  if (cheapest < 0) return;
  const double loss = state_.loss(cheapest);
  for (const int site : free_sites_) {
    if (gains_[site] > loss && !state_.is_open(site)) wake(site);
  }
}

void SwapSearch::descend(std::int64_t effort) {
  const std::int64_t end = work() + effort;
  // Should rounding error make swaps on a plateau cycle after all, this ends them.
  int level_swaps_left = problem_.sites();
  bool has_swapped = true;
  while (!awake_.empty() && work() < end && level_swaps_left > 0 && !monitor_.stopped()) {
    std::swap(awake_[below(awake_.size())], awake_.back());
    const int site = awake_.back();
    awake_.pop_back();
    is_awake_[site] = 0;
    const Score before = state_.score();
    if (!state_.is_open(site) && try_site(site)) {
      has_swapped = true;
      level_swaps_left = state_.score() < before ? problem_.sites() : level_swaps_left - 1;
    }
    if (awake_.empty() && std::exchange(has_swapped, false)) wake_distant_gains();
  }
  record();
}

void SwapSearch::kick(std::int64_t effort) {
  std::array<int, kLongestKick> opened{};
  int count = 0;
  int client = below(problem_.clients());
  for (int swaps = 1 + below(kLongestKick); swaps > 0; --swaps) {
    const std::span<const int> near = state_.near_sites(client);
    int in = near[below(near.size())];
    int out = state_.serving_site(client);
    if (out < 0 || unit() < kDistantKicks) out = state_.open_sites()[below(problem_.p())];
    if (state_.is_open(in) || unit() < kDistantKicks) in = free_sites_[below(free_sites_.size())];
    if (state_.is_open(in) || state_.is_pinned(out)) continue;
    swap_and_wake(in, out);
    state_.pin(in, true);
    opened[count++] = in;
    const std::vector<int>& touched = state_.touched_clients();
    if (!touched.empty()) client = touched[below(touched.size())];
  }
  // Half the time the new sites stay for one descent, which is otherwise likely to undo the kick.
  if (below(2) == 0) {
    const std::vector<int> woken = awake_;
    descend(effort);
    for (const int site : woken) wake(site);
  }
  for (int index = 0; index < count; ++index) state_.pin(opened[index], false);
  descend(effort);
}

void SwapSearch::move_to(std::span<const int> sites) {
  for (const int site : sites) state_.pin(site, true);
  std::size_t slot = 0;
  for (const int site : sites) {
    if (state_.is_open(site) || monitor_.stopped()) continue;
    while (state_.is_pinned(state_.open_sites()[slot])) ++slot;
    state_.swap(site, state_.open_sites()[slot]);
  }
  for (const int site : sites) state_.pin(site, false);
}

void SwapSearch::iterate(std::int64_t effort) {
  std::int64_t end = work() + effort;
  if (monitor_.stopped() || free_sites_.empty()) return;
  Candidate current{state_.score(), state_.open_sites()};
  double mean_rise = 0;
  for (int failures = 0; failures < kPatience * problem_.p() && work() < end && !monitor_.stopped();) {
    const Score best = best_.score;
    kick(effort / 2);
    const Score score = state_.score();
    failures = score < best ? 0 : failures + 1;
    const double rise = score.unserved == current.score.unserved ? score.cost - current.score.cost : 0;
    if (rise > 0) mean_rise += kMemory * (rise - mean_rise);
    const double heat = kHeat * mean_rise * static_cast<double>(end - work()) / static_cast<double>(effort);
    if (score <= current.score || (rise > 0 && rise < -heat * std::log(1 - unit()))) {
      current.score = score;
      current.sites = state_.open_sites();
    } else {
      move_to(current.sites);
    }
    // Keeping or restoring a solution visits all its sites.
    end -= problem_.p() / kSitesPerStep;
  }
  move_to(best_.sites);
}

void SwapSearch::relink(std::span<const int> guide, std::int64_t effort) {
  std::vector<int> missing;
  for (const int site : guide) {
    state_.pin(site, true);
    if (!state_.is_open(site)) missing.push_back(site);
  }
  // The ends are local optima, and a descent from next to one of them would only lead back to it.
  Candidate waypoint;
  // Each step tries all the missing sites, which are thousands in a large problem.
  const std::int64_t end = work() + std::max(effort, kLeastRelinkEffort);
  for (int steps = 1; missing.size() > 2 && work() < end && !monitor_.stopped(); ++steps) {
    Exchange best;
    std::size_t chosen = 0;
    for (std::size_t index = 0; index < missing.size(); ++index) {
      Exchange exchange;
      state_.best_exchanges(missing[index], best.estimate, {&exchange, 1});
      if (exchange.site < 0) continue;
      best = exchange;
      chosen = index;
    }
    if (best.site < 0) break;
    state_.swap(missing[chosen], best.site);
    missing[chosen] = missing.back();
    missing.pop_back();
    record();
    if (steps >= 2 && state_.score() < waypoint.score) waypoint = {state_.score(), state_.open_sites()};
  }
  for (const int site : guide) state_.pin(site, false);
  if (waypoint.sites.empty()) return;
  move_to(waypoint.sites);
  for (const int site : free_sites_) wake(site);
  descend(effort);
}

}  // namespace domp::heuristics
