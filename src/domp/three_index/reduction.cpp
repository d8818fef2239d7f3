#include "domp/three_index/reduction.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "domp/three_index/propagator.hpp"
#include "domp/three_index/split_bound.hpp"

namespace domp::three_index {
namespace {

// The ascent is the volume algorithm (Barahona and Anbil, Mathematical Programming 87, 2000). The constants
// were chosen on the paper's instances with 30 to 100 clients.

/// Steps between two rounds of fixing; a round costs about as much as twenty steps.
constexpr int kStepsPerRound = 250;
constexpr int kMostRounds = 60;
/// The ascent ends after this many rounds in a row that each close less than kStalledShare of the gap.
constexpr int kStalledRounds = 3;
constexpr double kStalledShare = 0.01;
/// The newest subgradient's share of the direction: at first, and at least.
constexpr double kFirstBlend = 0.1;
constexpr double kLeastBlend = 0.01;
constexpr double kBlendDecay = 0.7;
/// The step grows after a gain, and shrinks after kPatience steps without one.
constexpr double kFirstStep = 0.1;
constexpr double kLongestStep = 2;
constexpr double kStepGrowth = 1.1;
constexpr double kStepDecay = 0.8;
constexpr int kPatience = 50;

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Layout propagated(const Layout& layout, bnc::Domain domain) {
  propagate(layout, domain);
  return layout.restricted_to(domain);
}

class Ascent {
 public:
  Ascent(Layout layout, double worst) : layout_(std::move(layout)), worst_(worst) { set_first_prices(); }

  Reduction run(const bnc::Monitor& monitor) && {
    int stalled = 0;
    for (int round = 0; round < kMostRounds && stalled < kStalledRounds && !layout_.is_empty(); ++round) {
      subgradient_.resize(prices_.size());
      bound_ = split_.evaluate(layout_, prices_, subgradient_);
      if (round == 0) direction_ = subgradient_;
      const double gap = worst_ - bound_;
      for (int step = 0; step < kStepsPerRound && !monitor.stopped(); ++step) {
        if (!climb()) break;
      }
      if (monitor.stopped()) break;
      stalled = worst_ - bound_ < (1 - kStalledShare) * gap ? 0 : stalled + 1;
      blend_ = std::max(kLeastBlend, blend_ * kBlendDecay);
      drop_columns();
    }
    return {std::move(layout_), bound_};
  }

 private:
  /// Prices as for the p-median with the mean weight, with each client at the mean cost that `worst` implies.
  void set_first_prices() {
    const Problem& problem = layout_.problem();
    const int varying = std::max(1, problem.clients() - problem.constant_positions());
    prices_.assign(problem.clients(), worst_ / varying);
    for (const Pair& pair : layout_.pairs()) {
      prices_.push_back(problem.tail_weight(varying) / varying * pair.cost);
    }
  }

  /// Tries one step from the best prices. Returns false if there is nothing left to gain.
  bool climb() {
    const double length = dot(direction_, direction_);
    const double stride = step_ * (worst_ - bound_) / length;
    if (!std::isfinite(stride) || stride <= 0) return false;
    trial_.resize(prices_.size());
    for (std::size_t index = 0; index < trial_.size(); ++index) {
      trial_[index] = prices_[index] + stride * direction_[index];
    }
    const double value = split_.evaluate(layout_, trial_, subgradient_);
    if (value > bound_) {
      if (dot(direction_, subgradient_) >= 0) step_ = std::min(kLongestStep, step_ * kStepGrowth);
      bound_ = value;
      prices_.swap(trial_);
      failures_ = 0;
    } else if (++failures_ % kPatience == 0) {
      step_ *= kStepDecay;
    }
    for (std::size_t index = 0; index < direction_.size(); ++index) {
      direction_[index] += blend_ * (subgradient_[index] - direction_[index]);
    }
    return true;
  }

  void drop_columns() {
    bnc::Domain domain(layout_.make_columns());
    split_.evaluate(layout_, prices_, subgradient_);
    split_.fix(layout_, prices_, worst_, domain);
    Layout smaller = propagated(layout_, std::move(domain));

    const int clients = layout_.positions();
    int kept = 0;
    for (int rank = 0; rank < layout_.ranks() && kept < smaller.ranks(); ++rank) {
      if (layout_.pairs()[rank] != smaller.pairs()[kept]) continue;
      prices_[clients + kept] = prices_[clients + rank];
      direction_[clients + kept] = direction_[clients + rank];
      ++kept;
    }
    prices_.resize(clients + kept);
    direction_.resize(clients + kept);
    layout_ = std::move(smaller);
  }

  Layout layout_;
  double worst_;
  SplitBound split_;
  std::vector<double> prices_;  ///< the best so far
  std::vector<double> trial_;
  std::vector<double> subgradient_;
  std::vector<double> direction_;  ///< a running mean of the subgradients
  double bound_ = -lp::kInfinity;
  double step_ = kFirstStep;
  double blend_ = kFirstBlend;
  int failures_ = 0;
};

}  // namespace

Reduction reduce(const Layout& layout, double worst, const bnc::Monitor& monitor) {
  Layout smaller = propagated(layout, bnc::Domain(layout.make_columns()));
  if (worst == lp::kInfinity) return {std::move(smaller)};
  return Ascent(std::move(smaller), worst).run(monitor);
}

}  // namespace domp::three_index
