#include "bnc/deepening.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <optional>
#include <utility>

#include "bnc/keeper.hpp"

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

constexpr std::string_view kPaceHint = "pace";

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
    const bool has_deepened = recall_pace() && pace_.before > 0;
    const auto goes_on = std::exchange(settings_.goes_on, nullptr);
    settings_.gives_up = [this] {
      const bool gives_up = spent() > pace_.limit && has_wide_gap();
      if (gives_up) has_given_up_ = true;
      return gives_up;
    };
    const SearchResult result = has_deepened ? SearchResult() : search_first(goes_on);
    if (has_deepened && is_open()) resume_search();
    while ((has_deepened || has_given_up_) && is_open()) {
      // Each search may take as long as all before it, so those that fail waste half the time at most.
      pace_.before = spent();
      pace_.limit = 2 * pace_.before;
      search_once(next_target());
    }
    return result;
  }

 private:
  /// In steps of the relaxation, which are counted over all runs of a proof.
  struct Pace {
    double start = 0;   ///< steps() when the first search began
    double limit = 0;   ///< of spent(), for the present search; 0 until the first root has ended
    double before = 0;  ///< spent() when the present search began; 0 for the first
    double share = kFirstShare;
  };

  [[nodiscard]] double steps() const {
    return (monitor_.keeper != nullptr ? monitor_.keeper->earlier_steps() : 0) +
           static_cast<double>(monitor_.counters().lp_iterations + monitor_.counters().price_steps);
  }
  [[nodiscard]] double spent() const { return steps() - pace_.start + 1; }
  [[nodiscard]] bool is_open() const { return !scoreboard_.closed() && !monitor_.stopped(); }
  [[nodiscard]] bool has_wide_gap() const {
    return relative_gap(scoreboard_.objective(), scoreboard_.bound()).value_or(0) > kProofGap;
  }

  void remember_pace() const {
    remember(monitor_, kPaceHint, {pace_.start, pace_.limit, pace_.before, pace_.share});
  }

  bool recall_pace() {
    const std::vector<double>* hint = recall(monitor_, kPaceHint);
    if (hint == nullptr || hint->size() != 4) return false;
    const Pace pace = {(*hint)[0], (*hint)[1], (*hint)[2], (*hint)[3]};
    if (!(pace.start >= 0 && pace.start <= steps() && pace.share > 0 && std::isfinite(pace.share)))
      return false;
    pace_ = pace;
    return true;
  }

  SearchResult search_first(const std::function<bool(const RestartRequest&)>& goes_on) {
    Settings first = settings_;
    first.goes_on = [&](const RestartRequest& root) {
      root_ = root.domain;
      if (pace_.limit == 0) pace_.limit = kRootsPerFirstTree * spent();
      if (goes_on && !goes_on(root)) return false;
      remember_pace();
      return true;
    };
    return search(goal_, formulate_(scoreboard_), first, scoreboard_, monitor_);
  }

  /// Goes on with the search that an earlier run was in, and with what is left of its budget.
  void resume_search() {
    const Keeper& keeper = *monitor_.keeper;
    const std::optional<double> target = keeper.resumed().target;
    search_once(keeper.has_tree_waiting() && (!target || *target >= scoreboard_.bound()) ? target
                                                                                         : next_target());
  }

  /// Nothing stands for the cutoff.
  [[nodiscard]] std::optional<double> next_target() const {
    if (!has_wide_gap() || pace_.share > kLargestShare) return std::nullopt;
    return scoreboard_.bound() + pace_.share * (scoreboard_.cutoff() - scoreboard_.bound());
  }

  void search_once(std::optional<double> target) {
    remember_pace();
    ++monitor_.counters().restarts;
    settings_.target = target;
    const bool is_done = target ? search_to(*target) : search_on(scoreboard_);
    if (!is_done) pace_.share = std::min(pace_.share, 1.0) / 2;
    if (is_done && spent() - pace_.before <= kLittleOfTheBudget * pace_.before) pace_.share *= kShareGrowth;
  }

  /// Returns whether it has lifted the bound to the target.
  bool search_to(double target) {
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
    if (root_) {
      auto model = std::make_shared<lp::Model>(*formulation.model);
      model->lower.assign(root_->lower().begin(), root_->lower().end());
      model->upper.assign(root_->upper().begin(), root_->upper().end());
      formulation.model = std::move(model);
    }
    search(goal_, std::move(formulation), settings_, scoreboard, monitor_);
    return scoreboard.closed();
  }

  const Goal& goal_;
  const std::function<Formulation(Scoreboard&)>& formulate_;
  Settings settings_;
  Scoreboard& scoreboard_;
  Monitor& monitor_;
  Pace pace_ = {.start = steps()};
  std::atomic<bool> has_given_up_ = false;
  std::optional<Domain> root_;  ///< what the first root has left; after a resumption the keeper has that
};

}  // namespace

SearchResult search_with_targets(const Goal& goal, const std::function<Formulation(Scoreboard&)>& formulate,
                                 const Settings& settings, Scoreboard& scoreboard, Monitor& monitor) {
  // A follower searches one tree, and its leader chooses the targets.
  if (!settings.restarts || (monitor.keeper != nullptr && monitor.keeper->is_follower()))
    return search(goal, formulate(scoreboard), settings, scoreboard, monitor);
  return Deepening(goal, formulate, settings, scoreboard, monitor).run();
}

}  // namespace domp::bnc
