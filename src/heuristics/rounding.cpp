#include "heuristics/rounding.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <vector>

#include "heuristics/swap_search.hpp"

namespace domp::heuristics {
namespace {

/// The most that chance adds to a site's value: sites at 1 stay ahead of sites at 0, and the rest are mixed.
constexpr double kRoundingNoise = 0.5;
/// The work of the kicks after the descent, per client and site: about a millisecond for 100 of each.
constexpr std::int64_t kKickEffort = 1000;
/// The descent is cut short at this many times that work, which only happens with very few, large clusters.
constexpr std::int64_t kDescentEffort = 30 * kKickEffort;
/// Beyond so many clients and sites the efforts stop growing, since a call then takes some seconds.
constexpr int kLargestSize = 30'000;
constexpr int kMostFailures = 20;

class Rounding : public bnc::PrimalHeuristic {
 public:
  Rounding(const Problem& problem, const bnc::Monitor& monitor, double kicks)
      : problem_(problem), monitor_(monitor), kicks_(kicks) {}

  [[nodiscard]] std::string_view name() const override { return "rounding"; }

  void run(bnc::Point point, bnc::Random& random, bnc::Scoreboard& scoreboard) const override {
    if (monitor_.stopped()) return;
    std::unique_ptr<SwapSearch> search = borrow();
    const int size = std::min(problem_.clients() + problem_.sites(), kLargestSize);
    search->seed(random());
    search->load(round_sites(problem_, point, random));
    search->descend(kDescentEffort * size);
    // The more often the incumbent has stood, the likelier it is optimal, and the fewer kicks are worth it.
    search->iterate(static_cast<std::int64_t>(kicks_ * kKickEffort * size) / (1 + failures_));
    failures_ = search->offer(scoreboard, name()) ? 0 : std::min(failures_ + 1, kMostFailures);
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(search));
  }

 private:
  [[nodiscard]] std::unique_ptr<SwapSearch> borrow() const {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) return std::make_unique<SwapSearch>(problem_, monitor_);
    std::unique_ptr<SwapSearch> search = std::move(idle_.back());
    idle_.pop_back();
    return search;
  }

  const Problem& problem_;
  const bnc::Monitor& monitor_;
  double kicks_;
  mutable std::atomic<int> failures_ = 0;  ///< in a row
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<SwapSearch>> idle_;  ///< kept, as their tables take time to set up
};

}  // namespace

std::vector<int> round_sites(const Problem& problem, bnc::Point point, bnc::Random& random) {
  std::uniform_real_distribution<double> unit;
  const double noise = kRoundingNoise * unit(random);
  std::vector<std::pair<double, int>> order;
  for (int site = 0; site < problem.sites(); ++site) {
    const SiteState state = problem.site_state(site);
    if (state == SiteState::kClosed) continue;
    order.emplace_back(state == SiteState::kOpen ? -kMissing : -point[site] - noise * unit(random), site);
  }
  std::nth_element(order.begin(), order.begin() + problem.p() - 1, order.end());
  std::sort(order.begin(), order.begin() + problem.p());
  std::vector<int> sites;
  for (int place = 0; place < problem.p(); ++place) sites.push_back(order[place].second);
  return sites;
}

std::shared_ptr<const bnc::PrimalHeuristic> make_rounding(const Problem& problem, const bnc::Monitor& monitor,
                                                          double kicks) {
  return std::make_shared<Rounding>(problem, monitor, kicks);
}

}  // namespace domp::heuristics
