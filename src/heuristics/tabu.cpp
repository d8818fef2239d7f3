#include "heuristics/tabu.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "bnc/scoreboard.hpp"
#include "heuristics/rounding.hpp"
#include "heuristics/swap_search.hpp"

namespace domp::heuristics {
namespace {

/// The work of a call, per pair: about that of one node of the packing method, and at most half a second's.
/// It grows to fivefold with the pairs beyond so many, where a proof is unlikely and the solution is what
/// counts.
constexpr double kWorkPerPair = 100;
constexpr double kMostWork = 1e8;
constexpr double kProvablePairs = 2e4;
constexpr double kMostExtraWork = 5;
/// A kick closes up to so many sites, for so many steps, and a walk ends after so many that improve nothing.
constexpr int kMostFreedSites = 9;
constexpr int kFreedStay = 15;
constexpr int kMostIdleSteps = 20;
/// The end of a walk is the start of the next if it is worse by about this share at most, as in annealing.
constexpr double kTabuHeat = 0.0015;
/// A site that has moved stays for a random number of steps, up to this share of the sites on its side, or of
/// those on the other if they are fewer. At 0.2 the walk strays too far.
constexpr double kLongestStay = 0.05;

class TabuWalk {
 public:
  TabuWalk(const Problem& problem, const bnc::Monitor& monitor, std::span<const int> sites)
      : problem_(problem), state_(problem, monitor), stays_until_(problem.sites(), 0) {
    state_.load(sites);
  }

  [[nodiscard]] const SwapState& state() const { return state_; }

  /// Returns false if every swap is forbidden.
  bool step(bnc::Random& random) {
    ++steps_;
    for (const int site : state_.open_sites()) state_.pin(site, stays_until_[site] >= steps_);
    Exchange best;
    int entering = -1;
    // Ties are common, so the scan begins anywhere.
    const int first = static_cast<int>(random() % problem_.sites());
    for (int turn = 0; turn < problem_.sites(); ++turn) {
      const int site = (first + turn) % problem_.sites();
      if (!may_enter(site)) continue;
      Exchange exchange;
      state_.best_exchanges(site, best.estimate, {&exchange, 1});
      if (exchange.site < 0) continue;
      best = exchange;
      entering = site;
    }
    if (entering < 0) return false;
    state_.swap(entering, best.site);
    const int fewer = std::min(problem_.p(), problem_.allowed_sites() - problem_.p());
    const int longest = 2 + static_cast<int>(kLongestStay * fewer);
    for (const int site : {entering, best.site})
      stays_until_[site] = steps_ + 1 + static_cast<int>(random() % longest);
    return true;
  }

  /// Closes the cheapest open sites of a random client, and keeps them closed for a while. No single swap
  /// lets a client pay much more, so the walk seldom gets there by itself.
  void free_a_client(bnc::Random& random) {
    const SiteOrder order = problem_.order(static_cast<int>(random() % problem_.clients()));
    int wanted = 2 + static_cast<int>(random() % (kMostFreedSites - 1));
    const int until = steps_ + kFreedStay;
    std::vector<int> leaving;
    for (int place = 0; place < order.size() && wanted > 0; ++place) {
      const int site = order[place];
      stays_until_[site] = until;
      if (!state_.is_open(site) || problem_.site_state(site) == SiteState::kOpen) continue;
      leaving.push_back(site);
      --wanted;
    }
    for (const int out : leaving) {
      std::pair<double, int> best = {-kMissing, -1};
      for (int site = 0; site < problem_.sites(); ++site) {
        if (may_enter(site)) best = std::max(best, {state_.gain(site), site});
      }
      if (best.second >= 0) state_.swap(best.second, out);
    }
  }

  void load(std::span<const int> sites) { state_.load(sites); }

 private:
  [[nodiscard]] bool may_enter(int site) const {
    return !state_.is_open(site) && stays_until_[site] < steps_ &&
           problem_.site_state(site) != SiteState::kClosed;
  }

  const Problem& problem_;
  SwapState state_;
  std::vector<int> stays_until_;
  int steps_ = 0;
};

class TabuSearch : public bnc::PrimalHeuristic {
 public:
  TabuSearch(const Problem& problem, const bnc::Monitor& monitor) : problem_(problem), monitor_(monitor) {}

  [[nodiscard]] std::string_view name() const override { return "tabu"; }

  void run(bnc::Point point, bnc::Random& random, bnc::Scoreboard& scoreboard) const override {
    std::vector<int> start = scoreboard.incumbent().chosen;
    if (start.empty() || random() % 2 == 0) start = round_sites(problem_, point, random);
    TabuWalk walk(problem_, monitor_, start);
    const double extra = std::clamp(problem_.pairs() / kProvablePairs, 1.0, kMostExtraWork);
    const auto end = walk.state().work() +
                     static_cast<std::int64_t>(std::min(extra * kWorkPerPair * problem_.pairs(), kMostWork));
    Candidate home = {walk.state().score(), start};
    while (!monitor_.stopped() && walk.state().work() < end) {
      Candidate found = best_of_a_walk(walk, end, random);
      if (found.score.unserved == 0 && found.score.cost < scoreboard.objective())
        scoreboard.offer(problem_.objective(found.sites), found.sites, name());
      const double heat = kTabuHeat * std::abs(home.score.cost) * std::exponential_distribution()(random);
      if (found.score <= Score{home.score.unserved, home.score.cost + heat}) home = std::move(found);
      walk.load(home.sites);
      walk.free_a_client(random);
    }
  }

 private:
  Candidate best_of_a_walk(TabuWalk& walk, std::int64_t end, bnc::Random& random) const {
    const SwapState& state = walk.state();
    Candidate best = {state.score(), state.open_sites()};
    for (int idle = 0; idle < kMostIdleSteps && state.work() < end && !monitor_.stopped(); ++idle) {
      if (!walk.step(random) || !(state.score() < best.score)) continue;
      best = {state.score(), state.open_sites()};
      idle = 0;
    }
    return best;
  }

  const Problem& problem_;
  const bnc::Monitor& monitor_;
};

}  // namespace

std::shared_ptr<const bnc::PrimalHeuristic> make_tabu_search(const Problem& problem,
                                                             const bnc::Monitor& monitor) {
  return std::make_shared<TabuSearch>(problem, monitor);
}

}  // namespace domp::heuristics
