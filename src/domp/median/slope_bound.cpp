#include "domp/median/slope_bound.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "domp/margins.hpp"
#include "domp/median/ascent.hpp"

namespace domp::median {
namespace {

/// A coarse stage gives an early bound, and a fine one a good bound.
struct Stage {
  std::size_t thresholds;
  int rounds;
};
constexpr std::array<Stage, 2> kStages = {{{12, 2}, {160, 8}}};
/// Each half of a stage starts nothing new after this much work: some five seconds of one core.
constexpr std::int64_t kStageWork = 3'000'000'000;
/// The envelope gives away whole percents, so a few thousandths of accuracy are enough.
constexpr Effort kCoveringEffort = {.sweeps = 100, .tolerance = 5e-3};
constexpr Effort kTransformEffort = {.sweeps = 150, .tolerance = 1e-3};

/// The start of a band of costs, which ends at the next threshold. The last band has no end.
struct Threshold {
  double cost = 0;
  int least_count = 0;  ///< no solution has fewer clients that pay more
  Iterate covering;     ///< the ascent that showed it
};

class SlopeBound {
 public:
  SlopeBound(const Problem& problem, bnc::Monitor& monitor)
      : problem_(problem),
        monitor_(monitor),
        groups_(group_clients(problem, monitor)),
        columns_(problem.site_columns()),
        most_count_(problem.clients() - problem.constant_positions()) {
    for (int worker = 0; worker < monitor.workers().count(); ++worker)
      ascents_.emplace_back(problem, groups_, monitor);
  }

  void run(const std::function<bool(double)>& report) {
    // The plain p-median shows where the costs lie.
    const double origin = problem_.least_cost();
    if (!std::isfinite(ascend({.pieces = {{origin, 0, 1}}}, 1)) || payments_.empty()) return;
    thresholds_ = {{origin, 0, {}}};
    if (payments_.front().cost > origin) thresholds_.push_back({payments_.front().cost, 0, {}});
    for (const Stage& stage : kStages) {
      std::int64_t limit = work() + kStageWork;
      while (thresholds_.size() < stage.thresholds && work() < limit && !monitor_.stopped() &&
             split_bands()) {
      }
      limit = work() + kStageWork;
      for (int round = 0; round < stage.rounds && work() < limit && !monitor_.stopped(); ++round) {
        // The slopes follow an average of the points, as in the Frank-Wolfe method.
        const double bound = ascend(tangent_transform(), 2.0 / (round + 3));
        if (!report(bound) || !std::isfinite(bound)) return;
      }
    }
  }

 private:
  [[nodiscard]] std::int64_t work() const {
    std::int64_t sum = 0;
    for (const Ascent& ascent : ascents_) sum += ascent.work();
    return sum;
  }

  /// Bounds the p-median problem of the transform, and mixes its point into the payments with the given
  /// weight.
  double ascend(CostTransform transform, double weight) {
    Ascent& ascent = ascents_.front();
    // The first transform has a scale of its own, so its prices are of no use to the second.
    const double bound =
        ascent.run({std::move(transform), columns_.lower, columns_.upper, {}}, iterate_, kTransformEffort);
    if (!std::isfinite(bound)) return bound;
    if (!thresholds_.empty()) iterate_ = ascent.iterate();
    for (Payment& payment : payments_) payment.clients *= 1 - weight;
    for (const Payment& payment : find_payments(problem_, groups_, ascent.point())) {
      payments_.push_back({payment.cost, weight * payment.clients});
    }
    std::sort(payments_.begin(), payments_.end(), is_dearer);
    return bound;
  }

  /// Per threshold, how many clients pay more at the average point.
  [[nodiscard]] std::vector<double> counts_above() const {
    std::vector<double> counts(thresholds_.size());
    auto payment = payments_.begin();
    double count = 0;
    for (std::size_t index = thresholds_.size(); index-- > 0;) {
      for (; payment != payments_.end() && payment->cost > thresholds_[index].cost; ++payment)
        count += payment->clients;
      counts[index] = std::min<double>(count, most_count_);
    }
    return counts;
  }

  /// Halves one band per worker: those over which Λ of the count, or of its bound, falls by the largest area.
  bool split_bands() {
    const std::vector<double> counts = counts_above();
    const auto height = [&](std::size_t index) {
      // Nothing has been asked of the first threshold, so the point stands in for its bound.
      const int count = static_cast<int>(std::ceil(counts[index]));
      return problem_.tail_weight(count) +
             problem_.tail_weight(index == 0 ? count : thresholds_[index].least_count);
    };
    std::vector<std::pair<double, std::size_t>> areas;
    std::vector<double> middles;
    for (std::size_t band = 0; band + 1 < thresholds_.size(); ++band) {
      const double from = thresholds_[band].cost;
      const double to = thresholds_[band + 1].cost;
      middles.push_back(from / 2 + to / 2);
      const double area = (to - from) * (height(band) - height(band + 1));
      if (area > 0 && from < middles.back() && middles.back() < to) areas.emplace_back(-area, band);
    }
    std::sort(areas.begin(), areas.end());
    std::vector<Threshold> added(std::min(areas.size(), ascents_.size()));
    monitor_.workers().for_each(static_cast<int>(added.size()), [&](int item, int worker) {
      const std::size_t band = areas[item].second;
      added[item] = cover(middles[band], band, ascents_[worker]);
    });
    thresholds_.insert(thresholds_.end(), added.begin(), added.end());
    std::sort(thresholds_.begin(), thresholds_.end(),
              [](const auto& a, const auto& b) { return a.cost < b.cost; });
    for (std::size_t index = thresholds_.size() - 1; index-- > 0;) {
      thresholds_[index].least_count =
          std::max(thresholds_[index].least_count, thresholds_[index + 1].least_count);
    }
    return !added.empty();
  }

  /// Bounds the number of clients that pay more than `cost`, which lies in the band.
  Threshold cover(double cost, std::size_t band, Ascent& ascent) const {
    const Threshold& below = thresholds_[band];
    if (band > 0 && below.least_count == 0) return {cost, 0, {}};
    const CostTransform step = {.pieces = {{problem_.least_cost(), 0, 0}, {cost, 1, 0}}};
    const double bound =
        ascent.run({step, columns_.lower, columns_.upper, {}}, below.covering, kCoveringEffort);
    if (!std::isfinite(bound)) return {cost, 0, {}};
    return {cost, static_cast<int>(std::clamp<double>(std::ceil(bound), 0, most_count_)), ascent.iterate()};
  }

  /// The slope at `count` of the convex envelope of Λ over the counts from `least` on.
  [[nodiscard]] double envelope_slope(int least, double count) const {
    const auto slope = [&](int from, int to) {
      return (problem_.tail_weight(to) - problem_.tail_weight(from)) / (to - from);
    };
    std::vector<int> hull;
    for (int next = least; next <= most_count_; ++next) {
      while (hull.size() > 1 && slope(hull[hull.size() - 2], hull.back()) >= slope(hull.back(), next))
        hull.pop_back();
      hull.push_back(next);
    }
    if (hull.size() == 1) return 0;
    const auto right = std::lower_bound(hull.begin() + 1, hull.end() - 1, count);
    return std::max(0.0, slope(*(right - 1), *right));
  }

  /// In each band, the tangent to the envelope at the point's count.
  [[nodiscard]] CostTransform tangent_transform() const {
    const std::vector<double> counts = counts_above();
    CostTransform transform;
    transform.add_origin(problem_);
    double value = 0;
    for (std::size_t band = 0; band + 1 < thresholds_.size(); ++band) {
      const double width = thresholds_[band + 1].cost - thresholds_[band].cost;
      const int least = thresholds_[band + 1].least_count;
      const double slope = envelope_slope(least, (counts[band] + counts[band + 1]) / 2);
      double intercept = lp::kInfinity;
      for (int count = least; count <= most_count_; ++count) {
        intercept = std::min(intercept, problem_.tail_weight(count) - slope * count);
      }
      transform.pieces.push_back({thresholds_[band].cost, value, slope});
      transform.add_constant(width * intercept);
      transform.magnitude += width * (problem_.tail_weight(most_count_) + slope * most_count_);
      value += width * slope;
    }
    // The endless band needs an intercept of 0, so its line stays under Λ, rounding included.
    transform.pieces.push_back({thresholds_.back().cost, value, envelope_slope(0, 0) * (1 - kWideMargin)});
    return transform;
  }

  const Problem& problem_;
  bnc::Monitor& monitor_;
  std::vector<Group> groups_;
  lp::Model columns_;
  int most_count_;
  std::vector<Ascent> ascents_;  ///< one per worker
  std::vector<Threshold> thresholds_;
  std::vector<Payment> payments_;  ///< of the average point, dearest first
  Iterate iterate_;
};

}  // namespace

void find_slope_bounds(const Problem& problem, bnc::Monitor& monitor,
                       const std::function<bool(double)>& report) {
  bnc::Timer timer(monitor, "slope bound");
  SlopeBound(problem, monitor).run([&](double bound) {
    timer.succeed_if(bound > -lp::kInfinity);
    return report(bound);
  });
}

}  // namespace domp::median
