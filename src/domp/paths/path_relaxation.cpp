#include "domp/paths/path_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/common/enumeration.hpp"
#include "domp/paths/exact_bound.hpp"

namespace domp::paths {
namespace {

/// A stage seldom needs half as many.
constexpr int kStageEvaluations = 100;
/// A branch that closes less than this share of the gap has moved nothing.
constexpr double kLeastGain = 0.02;
/// Well within single precision.
constexpr double kLargestFloat = 1e30;

std::vector<float> shrink(const std::vector<double>& values, double unit) {
  std::vector<float> small(values.size());
  for (std::size_t index = 0; index < values.size(); ++index)
    small[index] = static_cast<float>(std::clamp(values[index] / unit, -kLargestFloat, kLargestFloat));
  return small;
}

void expand(const std::vector<float>& small, double unit, std::vector<double>& values) {
  for (std::size_t index = 0; index < values.size(); ++index) values[index] = small[index] * unit;
}

}  // namespace

PathRelaxation::PathRelaxation(std::shared_ptr<const PathModel> model, SmoothingSchedule start, bool fixes,
                               bnc::Scoreboard& scoreboard, bnc::Monitor& monitor)
    : model_(std::move(model)),
      state_(std::move(start)),
      fixes_(fixes),
      scoreboard_(scoreboard),
      monitor_(monitor),
      spread_counts_(model_),
      far_clients_(model_) {}

bnc::Evaluation PathRelaxation::solve(const bnc::Domain& domain, bnc::Cutoff cutoff, int depth) {
  if (!chain_.build(*model_, domain)) return {lp::kInfinity};
  state_.measure_by(*model_, scoreboard_.objective());
  if (state_.temperature == 0) state_.heat_for_node(cutoff - parent_bound_);
  ascend(kStageEvaluations);
  if (monitor_.stopped()) return {bound_};

  bnc::Timer timer(monitor_, "exact path bound");
  const ExactBound exact(*model_, chain_, state_.multipliers, cutoff, paths_);
  bound_ = std::max(bound_, exact.value());
  bnc::Evaluation evaluation = {bound_};
  if (timer.succeed_if(bound_ > cutoff) || monitor_.stopped()) return evaluation;
  if (fixes_) {
    bnc::Domain reduced = domain;
    exact.fix(reduced);
    if (reduced.empty()) return {lp::kInfinity};
    evaluation.reductions = reduced.changes_from(domain);
  }
  const Averages averages = dual_.averages(*model_, state_.multipliers);
  evaluation.has_point = std::isfinite(averages.value);
  if (evaluation.has_point) set_point(domain, averages);
  const bool has_far_clients = evaluation.has_point && far_clients_.look_at(point_, cutoff - bound_);
  spread_counts_.set_node(has_far_clients || has_few_subsets(static_cast<int>(chain_.free_sites.size()),
                                                             chain_.sites_to_open, depth),
                          bound_ - parent_bound_ < kLeastGain * (cutoff - parent_bound_));
  evaluation.can_improve = state_.plan_next_stage(averages, bound_, cutoff, depth == 0);
  if (!evaluation.can_improve || depth == 0) offer(exact.best_sites(), domain);
  return evaluation;
}

bnc::Evaluation PathRelaxation::trial(const bnc::Domain& domain, bnc::Cutoff cutoff, int iterations) {
  if (!chain_.build(*model_, domain)) return {lp::kInfinity};
  state_.heat_for_trial(cutoff - bound_);
  ascend(iterations);
  return {ExactBound(*model_, chain_, state_.multipliers, cutoff, paths_).value()};
}

void PathRelaxation::ascend(int evaluations) {
  const bnc::Timer timer(monitor_, "smoothed dual");
  Multipliers& multipliers = state_.multipliers;
  chain_.restrict(multipliers);
  if (std::isnan(multipliers.rent)) {
    BestSites best;
    best.choose(chain_.rewards(multipliers), chain_.sites_to_open);
    multipliers.rent = std::isfinite(best.best_out()) ? best.best_out() : 0;
  }
  monitor_.counters().price_steps +=
      dual_.ascend(*model_, chain_, state_.temperature, evaluations, multipliers, *monitor_.stop_flag());
}

void PathRelaxation::set_point(const bnc::Domain& domain, const Averages& averages) {
  point_.assign(domain.lower().begin(), domain.lower().end());
  for (int index = 0; index < chain_.size(); ++index) {
    const ChoiceColumn& choice = model_->choices()[chain_.steps[index].choice];
    if (!model_->is_site_column(choice)) point_[choice.column] = averages.steps[index];
  }
  for (std::size_t site = 0; site < chain_.free_sites.size(); ++site)
    point_[chain_.free_sites[site]] = averages.sites[site];
  for (int band = 0; band < model_->band_count(); ++band) {
    point_[model_->count_column(band)] = averages.counts[chain_.row_of_band[band]];
    // Far from the maximum the counts say nothing, so the node is left to branch on a site.
    spread_counts_.set_spread(band,
                              is_far_from_maximum(averages) ? 0 : averages.spreads[chain_.row_of_band[band]]);
  }
}

/// The sites of the exact bound are p, so they are a solution of the relaxation's own.
void PathRelaxation::offer(std::vector<int> sites, const bnc::Domain& domain) {
  for (int site = 0; site < model_->problem().sites(); ++site) {
    if (domain.lower(site) == 1) sites.push_back(site);
  }
  std::sort(sites.begin(), sites.end());
  if (sites == last_offer_) return;
  bnc::Timer timer(monitor_, "evaluation");
  timer.succeed_if(scoreboard_.offer(model_->problem().objective(sites), sites, "relaxation"));
  last_offer_ = std::move(sites);
}

std::shared_ptr<const bnc::WarmStart> PathRelaxation::save() const {
  auto start = std::make_shared<PathWarmStart>();
  start->clients = shrink(state_.multipliers.clients, state_.unit);
  start->choices = shrink(state_.multipliers.choices, state_.unit);
  start->rent = state_.multipliers.rent;
  start->unit = state_.unit;
  start->bound = bound_;
  return start;
}

void PathRelaxation::load(const bnc::WarmStart& state) {
  const auto& start = dynamic_cast<const PathWarmStart&>(state);
  expand(start.clients, start.unit, state_.multipliers.clients);
  expand(start.choices, start.unit, state_.multipliers.choices);
  state_.multipliers.rent = start.rent;
  state_.temperature = 0;
  state_.stage = state_.all_stages = 0;
  state_.last_gap = 0;
  parent_bound_ = start.bound;
  bound_ = start.is_proved ? start.bound : -lp::kInfinity;
}

}  // namespace domp::paths
