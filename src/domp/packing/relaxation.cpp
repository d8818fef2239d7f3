#include "domp/packing/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/best_sites.hpp"
#include "domp/packing/formulation.hpp"

namespace domp::packing {
namespace {

// These were tuned on graphs of 50 to 450 sites.

/// The evaluations of a stage, and the most stages.
constexpr int kRootEvaluations = 30;
constexpr int kNodeEvaluations = 20;
constexpr int kRootStages = 40;
constexpr int kNodeStages = 8;
/// Stages go on while they may yet close this share of the gap.
constexpr double kRootHope = 0.1;
constexpr double kNodeHope = 0.7;
/// The estimate may yet move by this many times its last change.
constexpr double kMomentum = 2;
constexpr float kShake = 0.1F;

struct Effort {
  int rank = 0;
  int longest_list = 0;
  float ridge = 0;
};

/// Where packing alone decides, long lists and many dimensions pay. Where covering has a say too, the bound
/// rises by branching, and cheap nodes do better.
constexpr Effort kPackingEffort = {64, 48, 0.04F};
constexpr Effort kMixedEffort = {32, 24, 0.02F};
constexpr Effort kLinearEffort = {2, 0, 0};
/// So few sites need no more dimensions than half as many.
constexpr int kFewSites = 64;

Effort choose_effort(const SortedCosts& sorted, const Bands& bands, int free) {
  if (bands.packing_end() == 0 || free > kMostPackedSites) return kLinearEffort;
  Effort effort = sorted.shape().is_mixed ? kMixedEffort : kPackingEffort;
  if (sorted.problem().sites() <= kFewSites) effort.rank = kFewSites / 2;
  return effort;
}

}  // namespace

PackingRelaxation::PackingRelaxation(std::shared_ptr<const SortedCosts> sorted, bool fixes,
                                     std::uint64_t seed, bnc::Scoreboard& scoreboard, bnc::Monitor& monitor)
    : sorted_(std::move(sorted)),
      fixes_(fixes),
      scoreboard_(scoreboard),
      monitor_(monitor),
      random_(seed),
      site_splits_("sites", [this](bnc::Point, const bnc::Domain& domain,
                                   auto& found) { collect_sites(domain, found); }),
      cost_splits_("counts", [this](bnc::Point, const bnc::Domain& domain,
                                    auto& found) { collect_costs(domain, found); }),
      slopes_(sorted_->has(WeightShape::Kind::kRising) ? make_ranked_slopes() : make_shared_slopes()) {}

bnc::Evaluation PackingRelaxation::solve(const bnc::Domain& domain, bnc::Cutoff cutoff, int depth) {
  const std::optional<Stage> stage = run_stage(domain, depth);
  if (!stage) return settle(domain);
  if (monitor_.stopped()) return {sorted_->bound(domain)};
  bnc::Evaluation evaluation = {bound_of(*stage, domain)};
  if (evaluation.bound > cutoff) return evaluation;

  const SiteBounds& bounds = stage->bounds;
  const double limit = bands_.has_objective() ? static_cast<double>(cutoff) : 0;
  rate_sites(*stage);
  for (std::size_t site = 0; fixes_ && site < bounds.if_open.size(); ++site) {
    if (bounds.if_open[site] > limit) evaluation.reductions.push_back({lists_.free_sites()[site], 0, 0});
    if (bounds.if_closed[site] > limit) evaluation.reductions.push_back({lists_.free_sites()[site], 1, 1});
  }
  evaluation.can_improve = deserves_a_stage(*stage, limit, depth == 0);
  gap_ = limit - std::max(best_, stage->estimate);
  round(domain);
  evaluation.has_point = true;
  return evaluation;
}

bnc::Evaluation PackingRelaxation::trial(const bnc::Domain& domain, bnc::Cutoff /*cutoff*/,
                                         int /*iterations*/) {
  const std::optional<Stage> stage = run_stage(domain, 1);
  return stage ? bnc::Evaluation{bound_of(*stage, domain)} : settle(domain);
}

/// Without an objective, the stage's bounds are on how far the gates are from being passed.
double PackingRelaxation::bound_of(const Stage& stage, const bnc::Domain& domain) const {
  if (bands_.has_objective()) return std::max(sorted_->bound(domain), stage.bounds.overall);
  return stage.bounds.overall > 0 ? lp::kInfinity : sorted_->bound(domain);
}

std::optional<Stage> PackingRelaxation::run_stage(const bnc::Domain& domain, int depth) {
  const bnc::Timer timer(monitor_, "descent");
  if (!lists_.start(sorted_->problem(), domain)) return std::nullopt;
  const int free = static_cast<int>(lists_.free_sites().size());
  if (lists_.wanted() == 0 || lists_.wanted() == free) return std::nullopt;
  bands_.build(*sorted_, domain, lists_.sorted_floors(), lists_.sorted_ceilings());
  slopes_->start(bands_, state_.slopes);
  lists_.fill(bands_);

  const Effort effort = choose_effort(*sorted_, bands_, free);
  state_.vectors.adapt(lists_.free_sites(), effort.rank, 1.0 * lists_.wanted() / free, random_);
  if (stages_ == 0 || effort.longest_list == 0) state_.vectors.shake(kShake, random_);
  const StageSettings settings = {depth == 0 ? kRootEvaluations : kNodeEvaluations, effort.longest_list,
                                  effort.ridge};
  Stage stage =
      descent_.run(lists_, bands_, *slopes_, state_.vectors, settings, stages_++ == 0, *monitor_.stop_flag());
  state_.slopes = slopes_->save();
  monitor_.counters().price_steps += stage.evaluations;
  return stage;
}

/// With no choice left, the bound is the objective of the one set of sites.
bnc::Evaluation PackingRelaxation::settle(const bnc::Domain& domain) {
  SiteStates states(sorted_->problem(), domain);
  if (states.wanted > 0) states.open.insert(states.open.end(), states.free.begin(), states.free.end());
  const double objective = sorted_->problem().objective(states.open);
  if (objective == kMissing) return {lp::kInfinity};
  point_ = sorted_->encode(states.open).value();
  return {objective, true};
}

bool PackingRelaxation::deserves_a_stage(const Stage& stage, double limit, bool at_root) {
  const double change = std::abs(stage.estimate - std::exchange(last_estimate_, stage.estimate));
  // The slopes of gates are scaled anew in each stage, so their bounds do not compare.
  best_ = bands_.has_objective() ? std::max(best_, stage.bounds.overall) : stage.bounds.overall;
  const double hope = stage.estimate - best_ + (std::isfinite(change) ? kMomentum * change : 0);
  if (!bands_.has_objective()) return stages_ < kNodeStages && !(hope <= kNodeHope * -best_);
  const double gap = std::min(limit - best_, std::abs(best_) + std::abs(stage.estimate));
  if (at_root) return stages_ < kRootStages && !(std::isfinite(change) && hope <= kRootHope * gap);
  return stages_ < kNodeStages && !(hope <= kNodeHope * gap);
}

/// Opening a site that much hangs on raises the bound most, and is soon refuted. While few sites open, that
/// matters more than its share does; when half of them do, closing it must cut off the point too.
void PackingRelaxation::rate_sites(const Stage& stage) {
  const std::vector<double> shares = state_.vectors.shares();
  const double open_share = lists_.wanted() / static_cast<double>(shares.size());
  const double power = sorted_->shape().is_mixed ? 0 : std::min(1.0, 2 * open_share);
  priorities_.clear();
  for (std::size_t site = 0; site < shares.size(); ++site) {
    const double load = stage.savings[site] + stage.losses[site];
    priorities_.push_back(std::pow(shares[site], power) * (1 - shares[site]) * load);
  }
}

/// Sets the point, and offers the sites that are greatest in it.
void PackingRelaxation::round(const bnc::Domain& domain) {
  const bnc::Timer timer(monitor_, "evaluation");
  const std::vector<double> values = state_.vectors.sample(random_);
  point_.assign(domain.lower().begin(), domain.lower().end());
  for (std::size_t site = 0; site < values.size(); ++site)
    point_[lists_.free_sites()[site]] = std::clamp(values[site], 0.0, 1.0);
  BestSites best;
  best.choose(values, lists_.wanted());
  std::vector<int> sites = SiteStates(sorted_->problem(), domain).open;
  for (const int site : best.chosen()) sites.push_back(lists_.free_sites()[site]);
  rounded_ = sorted_->problem().objective(sites);
  scoreboard_.offer(rounded_, sites, "relaxation");
}

void PackingRelaxation::collect_sites(const bnc::Domain& domain,
                                      std::vector<bnc::Disjunction>& candidates) const {
  int best = -1;
  for (int index = 0; index < std::ssize(priorities_); ++index) {
    if (!domain.is_fixed(state_.vectors.sites[index]) && (best < 0 || priorities_[index] > priorities_[best]))
      best = index;
  }
  if (best < 0) return;
  const int site = state_.vectors.sites[best];
  candidates.push_back({.down = {{site, 0, 0}}, .up = {{site, 1, 1}}, .key = site});
}

void PackingRelaxation::collect_costs(const bnc::Domain& domain,
                                      std::vector<bnc::Disjunction>& candidates) const {
  std::optional<CostSplit> split;
  if (sorted_->has(WeightShape::Kind::kSpikes)) split = split_a_spike(*sorted_, domain, rounded_);
  if (sorted_->has(WeightShape::Kind::kFewChanges))
    split = split_a_dent(*sorted_, domain, bands_, slopes_->counts(), gap_);
  if (!split) return;
  split->disjunction.priority = split->goes_before_sites ? 2 : 0.5;
  candidates.push_back(std::move(split->disjunction));
}

std::shared_ptr<const bnc::WarmStart> PackingRelaxation::save() const {
  return std::make_shared<State>(state_);
}

void PackingRelaxation::load(const bnc::WarmStart& state) {
  state_ = dynamic_cast<const State&>(state);
  stages_ = 0;
  best_ = last_estimate_ = -lp::kInfinity;
}

}  // namespace domp::packing
