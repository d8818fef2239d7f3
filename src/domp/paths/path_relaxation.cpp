#include "domp/paths/path_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

#include "domp/paths/exact_bound.hpp"
#include "lp/knob.hpp"

namespace domp::paths {
namespace {

/// Multipliers in single precision, as multiples of the unit: a child heats up again anyway.
struct PathWarmStart : bnc::WarmStart {
  std::vector<float> clients;
  std::vector<float> choices;
  double threshold = 0;
  double bound = 0;
};

std::vector<float> shrink(const std::vector<double>& values, double unit) {
  std::vector<float> small(values.size());
  for (std::size_t index = 0; index < values.size(); ++index)
    small[index] = static_cast<float>(std::clamp(values[index] / unit, -1e30, 1e30));
  return small;
}

void expand(const std::vector<float>& small, double unit, std::vector<double>& values) {
  for (std::size_t index = 0; index < values.size(); ++index) values[index] = small[index] * unit;
}

}  // namespace

Annealing first_annealing(const PathModel& model, double incumbent) {
  const Problem& problem = model.problem();
  const std::span<const double> weights = problem.varying_weights();
  double slope = 0;
  for (const double weight : weights) slope += std::abs(weight) / static_cast<double>(weights.size());

  // A client's u is about what it would pay if its usual site closed.
  Annealing start;
  Multipliers& multipliers = start.multipliers;
  double typical = 0;
  for (int client = 0; client < problem.clients(); ++client) {
    const std::span<const ChoiceColumn> own = model.choices_of(client);
    double cost = 0;
    for (const ChoiceColumn& choice : own) {
      if (choice.first <= KNOB("urank", 0.7) * problem.sites() / problem.p())
        cost = choice.cost - model.edges().front();
    }
    multipliers.clients.push_back(slope * cost);
    typical += slope * cost / problem.clients();
    for (const ChoiceColumn& choice : own) {
      multipliers.choices.push_back(std::max(0.0, slope * (cost - choice.cost + model.edges().front())));
    }
  }
  const double share = std::abs(incumbent - model.base()) / std::max<double>(1, std::ssize(weights));
  start.unit = std::isnormal(share) ? share : std::isnormal(typical) ? typical : 1;
  start.temperature = KNOB("t0", 0.1) * start.unit;
  multipliers.threshold = std::nan("");
  return start;
}

PathRelaxation::PathRelaxation(std::shared_ptr<const PathModel> model, Annealing start, bool fixes,
                               bnc::Scoreboard& scoreboard, bnc::Monitor& monitor)
    : model_(std::move(model)),
      state_(std::move(start)),
      fixes_(fixes),
      scoreboard_(scoreboard),
      monitor_(monitor) {}

bnc::Evaluation PathRelaxation::solve(const bnc::Domain& domain, double cutoff, int depth) {
  if (!chain_.build(*model_, domain)) return {lp::kInfinity};
  if (state_.temperature == 0) state_.temperature = KNOB("tg", 0.02) * gap_to(cutoff, bound_);
  bnc::Evaluation evaluation;
  evaluation.iterations = ascend(depth == 0 ? KNOB("per", 30) : KNOB("nper", 20));

  bnc::Timer timer(monitor_, "exact path bound");
  const ExactBound exact(*model_, chain_, state_.multipliers, cutoff, paths_);
  evaluation.bound = bound_ = std::max(bound_, exact.value());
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
  if (KNOB("v", 0) > depth)
    std::fprintf(stderr, "d%d s%d tau %.5f its %d gap %.4f%% est %.4f%% viol %.4f steps %d width %.1f\n",
                 depth, state_.stage, state_.temperature / state_.unit, evaluation.iterations,
                 100 * (cutoff - exact.value()) / cutoff, 100 * (cutoff - averages.value) / cutoff,
                 averages.violation, chain_.size(), 4.0 * chain_.blocks / chain_.size() - 4);
  evaluation.can_improve = plan_next_stage(averages, bound_, cutoff, depth);
  if (!evaluation.can_improve || depth == 0) offer(exact.best_sites(), domain);
  return evaluation;
}

bnc::Evaluation PathRelaxation::trial(const bnc::Domain& domain, double cutoff, int iterations) {
  if (!chain_.build(*model_, domain)) return {lp::kInfinity};
  state_.temperature = KNOB("trialtg", 0.01) * gap_to(cutoff, bound_);
  const int made = ascend(iterations);
  return {ExactBound(*model_, chain_, state_.multipliers, cutoff, paths_).value(), false, made};
}

double PathRelaxation::gap_to(double cutoff, double bound) const {
  const double clients = model_->problem().clients();
  return std::clamp(cutoff - bound, KNOB("tmin", 1e-4) * clients * state_.unit, 5 * state_.unit);
}

int PathRelaxation::ascend(int evaluations) {
  const bnc::Timer timer(monitor_, "smoothed dual");
  Multipliers& multipliers = state_.multipliers;
  chain_.restrict(multipliers);
  if (std::isnan(multipliers.threshold)) {
    std::vector<double> rewards = chain_.rewards(multipliers);
    std::sort(rewards.rbegin(), rewards.rend());
    multipliers.threshold = chain_.sites_to_open < std::ssize(rewards) ? rewards[chain_.sites_to_open] : 0;
  }
  const int made = dual_.ascend(*model_, chain_, state_.temperature, evaluations, multipliers, paths_,
                                *monitor_.stop_flag());
  monitor_.counters().lp_iterations += made;
  return made;
}

bool PathRelaxation::plan_next_stage(const Averages& averages, double bound, double cutoff, int depth) {
  const int stage = ++state_.stage;
  const bool converged = averages.violation < KNOB("viol", 0.03);
  const double gap = cutoff - bound;
  const double loss = averages.value - bound;
  if (converged) state_.temperature *= depth == 0 ? KNOB("cool", 0.55) : KNOB("ncool", 0.55);
  if (depth == 0)
    return stage < 40 &&
           (!converged ||
            loss > KNOB("rootloss", 0.15) * std::min(gap, 0.01 * state_.unit * model_->problem().clients()));
  return stage < KNOB("ns", 6) && (stage < KNOB("minns", 1) || !converged || loss > KNOB("loss", 0.6) * gap);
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
    point_.push_back(averages.violation > KNOB("hot", 0.1) ? 0 : averages.spreads[chain_.row_of_band[band]]);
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
  start->threshold = state_.multipliers.threshold;
  start->bound = bound_;
  return start;
}

void PathRelaxation::load(const bnc::WarmStart& state) {
  const auto& start = static_cast<const PathWarmStart&>(state);
  expand(start.clients, state_.unit, state_.multipliers.clients);
  expand(start.choices, state_.unit, state_.multipliers.choices);
  state_.multipliers.threshold = start.threshold;
  state_.temperature = 0;
  state_.stage = 0;
  bound_ = start.bound;
}

}  // namespace domp::paths
