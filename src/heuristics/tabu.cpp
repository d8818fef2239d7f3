#include "heuristics/tabu.hpp"

#include <algorithm>
#include <vector>

#include "bnc/scoreboard.hpp"
#include "heuristics/rounding.hpp"
#include "heuristics/swap_state.hpp"

namespace domp::heuristics {
namespace {

/// The work of a call, per pair: about that of one node of the packing method, and at most half a second's.
constexpr double kWorkPerPair = 100;
constexpr double kMostWork = 1e8;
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
      if (state_.is_open(site) || stays_until_[site] >= steps_ ||
          problem_.site_state(site) == SiteState::kClosed)
        continue;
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

 private:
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
    const SwapState& state = walk.state();
    const auto end =
        state.work() + static_cast<std::int64_t>(std::min(kWorkPerPair * problem_.pairs(), kMostWork));
    while (!monitor_.stopped() && state.work() < end && walk.step(random)) {
      if (state.score().unserved == 0 && state.score().cost < scoreboard.objective())
        scoreboard.offer(problem_.objective(state.open_sites()), state.open_sites(), name());
    }
  }

 private:
  const Problem& problem_;
  const bnc::Monitor& monitor_;
};

}  // namespace

std::shared_ptr<const bnc::PrimalHeuristic> make_tabu_search(const Problem& problem,
                                                             const bnc::Monitor& monitor) {
  return std::make_shared<TabuSearch>(problem, monitor);
}

}  // namespace domp::heuristics
