#include "domp/paths/smoothing_schedule.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace domp::paths {
namespace {

// These were tuned on planar instances of 60 to 400 clients.

/// The root's first temperature, and the highest of a node, in units.
constexpr double kFirstTemperature = 0.1;
/// A client's first u is its cost at this many times the sites per open site, up to so many units above its
/// floor.
constexpr double kFirstRank = 0.7;
constexpr double kFirstReach = 5;
/// A node's first temperature and a trial's only one, as shares of the gap.
constexpr double kNodeHeat = 0.03;
constexpr double kTrialHeat = 0.01;
/// A gap counts as at least the first share of the objective, since a branch may move the maximum far; and as
/// at most the second, or a poor incumbent would leave the points too blurred to find a better one.
constexpr double kLeastGap = 1e-4;
constexpr double kLargestGap = 0.005;
constexpr double kCooling = 0.5;
/// Mean violations of the clients' rows: below the first a stage has converged, above the second it needs
/// heat.
constexpr double kConverged = 0.03;
constexpr double kFar = 0.1;
/// Stages go on while the estimate exceeds the bound by this share of the gap, up to the given number.
constexpr double kRootLoss = 0.15;
constexpr double kNodeLoss = 0.8;
constexpr int kRootStages = 40;
constexpr int kNodeStages = 6;
/// A stage has paid if it leaves less than this share of the gap.
constexpr double kPayingShare = 0.7;
/// So many halvings reach the precision of a double.
constexpr int kMostStages = 100;

double mean_weight(const Problem& problem) {
  const std::span<const double> weights = problem.varying_weights();
  double mean = 0;
  for (const double weight : weights) mean += std::abs(weight) / static_cast<double>(weights.size());
  return mean;
}

}  // namespace

SmoothingSchedule::SmoothingSchedule(const PathModel& model, double incumbent) {
  const Problem& problem = model.problem();
  const double slope = mean_weight(problem);
  const auto worth = [&](const ChoiceColumn& choice) {
    return slope * (choice.cost - model.edges().front());
  };
  multipliers.clients.assign(problem.clients(), 0.0);
  for (const ChoiceColumn& choice : model.choices()) {
    if (choice.first <= kFirstRank * problem.sites() / problem.p())
      multipliers.clients[choice.client] = worth(choice);
  }
  // The median, because costs that stand for "no road" would swamp a mean.
  std::vector<double> sorted = multipliers.clients;
  std::sort(sorted.begin(), sorted.end());
  const auto positive = std::upper_bound(sorted.begin(), sorted.end(), 0.0);
  if (positive != sorted.end() && std::isnormal(*positive)) unit = positive[(sorted.end() - positive) / 2];
  measure_by(model, incumbent);

  for (const ChoiceColumn& choice : model.choices()) {
    double& own = multipliers.clients[choice.client];
    own = std::min(own, worth(choice) + kFirstReach * unit);
    multipliers.choices.push_back(std::max(0.0, own - worth(choice)));
  }
  multipliers.rent = std::nan("");
  temperature = kFirstTemperature * unit;
}

void SmoothingSchedule::go_on_from(const PathModel& model, const PricedRegion& region) {
  // Each site's reward is then its saving, and a path pays at least the objective less its charges.
  multipliers.clients = region.prices;
  for (const ChoiceColumn& choice : model.choices()) {
    multipliers.choices[model.index_of(choice)] =
        std::max(0.0, region.prices[choice.client] - region.charge(choice.cost));
  }
  heat_for_node(region.gap);
}

void SmoothingSchedule::measure_by(const PathModel& model, double incumbent) {
  const double positions = std::max<double>(1, std::ssize(model.problem().varying_weights()));
  if (const double share = std::abs(incumbent - model.base()) / positions; std::isnormal(share)) unit = share;
}

void SmoothingSchedule::heat_for_node(double gap) {
  temperature = std::min(kNodeHeat * std::clamp(gap, kLeastGap * whole(), kLargestGap * whole()),
                         kFirstTemperature * unit);
}

void SmoothingSchedule::heat_for_trial(double gap) {
  heat_for_node(gap);
  temperature *= kTrialHeat / kNodeHeat;
}

bool SmoothingSchedule::plan_next_stage(const Averages& averages, double bound, double cutoff, bool at_root) {
  const bool converged = averages.violation < kConverged;
  if (converged) temperature *= kCooling;
  if (is_far_from_maximum(averages)) temperature = std::min(temperature / kCooling, unit);
  const double gap = std::min(cutoff - bound, kLargestGap * whole());
  // A small gap is closed only at a temperature to match, however many stages that takes. So a stage counts
  // only once it is that cold, and has failed to close a good part of the gap.
  const bool is_too_hot = converged && temperature > kNodeHeat * gap;
  const bool has_paid = gap < kPayingShare * std::exchange(last_gap, gap);
  if (!is_too_hot && !has_paid) ++stage;
  if (stage >= (at_root ? kRootStages : kNodeStages) || ++all_stages >= kMostStages) return false;
  return !converged || is_too_hot || averages.value - bound > (at_root ? kRootLoss : kNodeLoss) * gap;
}

bool is_far_from_maximum(const Averages& averages) { return averages.violation > kFar; }

}  // namespace domp::paths
