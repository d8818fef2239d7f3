#include "bnc/deepening.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace domp::bnc {
namespace {

/// The first tree may take this many times the iterations of its root. Most that end at all do so by then.
constexpr int kRootsPerFirstTree = 10;
/// Below this relative gap a proof is near, and searches that fall short of it would only repeat its work.
constexpr double kProofGap = 5e-4;
/// A target closes a share of the gap. The share grows after a search that needs little of its budget, and
/// halves after one that needs more than all of it.
constexpr double kFirstShare = 0.3;
constexpr double kShareGrowth = 1.6;
constexpr double kLittleOfTheBudget = 0.25;
/// A larger share is rounded up to the whole.
constexpr double kLargestShare = 0.8;

class Deepening {
 public:
  Deepening(const Goal& goal, const std::function<Formulation(Scoreboard&)>& formulate, Settings settings,
            Scoreboard& scoreboard, Monitor& monitor)
      : goal_(goal),
        formulate_(formulate),
        settings_(std::move(settings)),
        scoreboard_(scoreboard),
        monitor_(monitor) {}

  SearchResult run() {
    const SearchResult result = search_first();
    double share = kFirstShare;
    while (root_ && !scoreboard_.closed() && !monitor_.stopped()) {
      // Each search may take as long as all before it, so those that fail waste half the time at most.
      const std::int64_t before = spent();
      limit_ = 2 * before;
      const bool is_done = search_to(has_wide_gap() && share <= kLargestShare ? share : 1);
      if (!is_done) share = std::min(share, 1.0) / 2;
      if (is_done &&
          static_cast<double>(spent() - before) <= kLittleOfTheBudget * static_cast<double>(before))
        share *= kShareGrowth;
    }
    return result;
  }

 private:
  [[nodiscard]] std::int64_t steps() const {
    return monitor_.counters().lp_iterations + monitor_.counters().price_steps;
  }
  [[nodiscard]] std::int64_t spent() const { return steps() - start_ + 1; }
  [[nodiscard]] bool has_wide_gap() const {
    return relative_gap(scoreboard_.objective(), scoreboard_.bound()).value_or(0) > kProofGap;
  }

  SearchResult search_first() {
    const auto goes_on = std::exchange(settings_.goes_on, nullptr);
    settings_.gives_up = [this] { return spent() > limit_ && has_wide_gap(); };
    Settings first = settings_;
    first.goes_on = [&](const RestartRequest& root) {
      if (goes_on && !goes_on(root)) return false;
      root_ = root.domain;
      limit_ = kRootsPerFirstTree * spent();
      return true;
    };
    return search(goal_, formulate_(scoreboard_), first, scoreboard_, monitor_);
  }

  /// Returns whether it has closed that share of the gap.
  bool search_to(double share) {
    ++monitor_.counters().restarts;
    if (share == 1) return search_on(scoreboard_);
    const double target = scoreboard_.bound() + share * (scoreboard_.cutoff() - scoreboard_.bound());
    Scoreboard own(scoreboard_.step());
    const Incumbent incumbent = scoreboard_.incumbent();
    own.offer(incumbent.objective, incumbent.chosen, incumbent.found_by);
    own.lower_cutoff(target);
    own.on_improvement = [&](bool is_incumbent) {
      if (is_incumbent) {
        const Incumbent better = own.incumbent();
        scoreboard_.offer(better.objective, better.chosen, better.found_by);
      }
      // Whatever was pruned lies above the target.
      scoreboard_.raise_bound(std::min(own.bound(), std::nextafter(target, lp::kInfinity)));
    };
    return search_on(own);
  }

  bool search_on(Scoreboard& scoreboard) {
    Formulation formulation = formulate_(scoreboard);
    auto model = std::make_shared<lp::Model>(*formulation.model);
    model->lower.assign(root_->lower().begin(), root_->lower().end());
    model->upper.assign(root_->upper().begin(), root_->upper().end());
    formulation.model = std::move(model);
    search(goal_, std::move(formulation), settings_, scoreboard, monitor_);
    return scoreboard.closed();
  }

  const Goal& goal_;
  const std::function<Formulation(Scoreboard&)>& formulate_;
  Settings settings_;
  Scoreboard& scoreboard_;
  Monitor& monitor_;
  std::int64_t start_ = steps();
  std::int64_t limit_ = 0;  ///< of spent(), for the present search
  std::optional<Domain> root_;
};

}  // namespace

SearchResult search_with_targets(const Goal& goal, const std::function<Formulation(Scoreboard&)>& formulate,
                                 const Settings& settings, Scoreboard& scoreboard, Monitor& monitor) {
  if (!settings.restarts) return search(goal, formulate(scoreboard), settings, scoreboard, monitor);
  return Deepening(goal, formulate, settings, scoreboard, monitor).run();
}

}  // namespace domp::bnc
