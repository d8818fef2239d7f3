#include "domp/median/centrum_formulation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/common/site_states.hpp"
#include "domp/median/ascent.hpp"
#include "domp/median/certificate.hpp"
#include "domp/median/neighbourhoods.hpp"
#include "domp/median/node_times.hpp"
#include "domp/median/quantile.hpp"
#include "domp/median/translators.hpp"

namespace domp::median {
namespace {

/// A node that cannot be pruned needs only a point to branch on; the root's fixings serve the whole tree.
constexpr Effort kNodeEffort = {.sweeps = 200, .slack = 0.3};
constexpr Effort kRootEffort = {.sweeps = 1000, .slack = 0.02};
constexpr Effort kFullEffort = {.sweeps = 20'000};

/// The range of the quantile is split once it loses this share of the gap. From 0.5 up, some trees grew a
/// hundredfold.
constexpr double kLossShare = 0.2;

/// Slow nodes are few, so they are solved and split more finely, and no time goes into trials.
constexpr Effort kSlowNodeEffort = {.sweeps = 300, .slack = 0.08};
/// The sweeps of a vast node visit about so many pairs at most, which takes some seconds.
constexpr double kPairsOfAVastNode = 8e8;
/// Fewer do while the range of the quantile is above this share of it, since the node will be split anyway.
constexpr double kWideRange = 0.1;
constexpr double kPairsOfAWideNode = 2.5e8;
constexpr double kFewestSweeps = 20;
/// The point of a root overrates the quantile by about the inverse of this.
constexpr double kLikelyShare = 0.85;
constexpr double kSlowLossShare = 0.04;
constexpr int kSlowHeuristicInterval = 4;

enum class NodeTime { kQuick, kSlow, kVast };

/// Large nodes that are not vast were measured with demands only.
NodeTime node_time(const Problem& problem, const CentrumWeights& centrum) {
  if (centrum.count == 0) return NodeTime::kQuick;
  if (has_vast_nodes(problem)) return NodeTime::kVast;
  return problem.has_demands() && has_large_nodes(problem) ? NodeTime::kSlow : NodeTime::kQuick;
}

struct SavedIterate : bnc::WarmStart {
  Iterate iterate;
};

/// The least cost among the `count` dearest people; 0 if `count` is.
double quantile_of(std::vector<Payment> payments, double count) {
  std::sort(payments.begin(), payments.end(), is_dearer);
  double dearer = 0;
  double quantile = 0;
  for (const Payment& payment : payments) {
    if (dearer < count) quantile = payment.cost;
    dearer += payment.people;
  }
  return quantile;
}

class DualRelaxation : public bnc::Relaxation {
 public:
  DualRelaxation(const std::shared_ptr<const CentrumLayout>& layout, bnc::Monitor& monitor,
                 std::shared_ptr<const SavedIterate> start, bool to_the_end)
      : layout_(layout),
        monitor_(monitor),
        to_the_end_(to_the_end),
        time_(node_time(layout->problem, layout->centrum)),
        infeasible_above_(objective_limit(layout->problem)),
        ascent_(layout->problem, layout->groups, monitor),
        start_(std::move(start)) {}

  bnc::Evaluation solve(const bnc::Domain& domain, bnc::Cutoff cutoff, int depth) override {
    const bnc::Evaluation evaluation = evaluate(domain, cutoff, effort_at(domain, depth));
    has_proof_ = evaluation.has_point;
    if (!evaluation.has_point) return evaluation;
    auto saved = std::make_shared<SavedIterate>();
    saved->iterate = ascent_.iterate();
    start_ = std::move(saved);
    if (evaluation.bound <= cutoff) {
      const double gap = std::min<double>(cutoff - evaluation.bound, kWidestGap * std::abs(evaluation.bound));
      point_.back() = choose_quantile(*layout_, point_, domain,
                                      (time_ == NodeTime::kQuick ? kLossShare : kSlowLossShare) * gap,
                                      likely_quantile(domain, depth));
    }
    return evaluation;
  }

  bnc::Evaluation trial(const bnc::Domain& domain, bnc::Cutoff cutoff, int iterations) override {
    has_proof_ = false;
    return evaluate(domain, cutoff, {.sweeps = iterations, .slack = kNodeEffort.slack});
  }

  [[nodiscard]] std::span<const double> point() const override { return point_; }
  [[nodiscard]] const lp::Proof* proof() const override { return has_proof_ ? &proof_ : nullptr; }
  [[nodiscard]] bool works_in_stages() const override { return time_ == NodeTime::kVast; }
  [[nodiscard]] std::shared_ptr<const bnc::WarmStart> save() const override { return start_; }
  void load(const bnc::WarmStart& state) override {
    if (&state != start_.get())
      start_ = std::make_shared<SavedIterate>(dynamic_cast<const SavedIterate&>(state));
  }

 private:
  /// The first split of vast nodes goes to just below the point's own quantile, which saves a few halvings.
  [[nodiscard]] double likely_quantile(const bnc::Domain& domain, int depth) const {
    const double least = layout_->least_quantile(domain);
    if (time_ != NodeTime::kVast || depth > 0) return least;
    const double own =
        quantile_of(find_payments(layout_->problem, layout_->groups, point_), layout_->centrum.count);
    return least + kLikelyShare * (std::min(own, layout_->most_quantile(domain)) - least);
  }

  [[nodiscard]] Effort effort_at(const bnc::Domain& domain, int depth) const {
    if (to_the_end_) return kFullEffort;
    // A root leaves the quantile wide open, so it says little however well it is solved.
    if (time_ == NodeTime::kQuick) return depth == 0 ? kRootEffort : kNodeEffort;
    Effort effort = depth == 0 ? kNodeEffort : kSlowNodeEffort;
    if (time_ == NodeTime::kSlow) return effort;
    const double width = layout_->most_quantile(domain) - layout_->least_quantile(domain);
    const bool is_wide =
        width > kWideRange * (layout_->most_quantile(domain) - layout_->problem.least_cost());
    const double pairs = is_wide ? kPairsOfAWideNode : kPairsOfAVastNode;
    effort.sweeps = static_cast<int>(std::max(pairs / pairs_of_a_sweep(layout_->problem), kFewestSweeps));
    return effort;
  }

  bnc::Evaluation evaluate(const bnc::Domain& domain, double cutoff, Effort effort) {
    // Where no choice of sites serves everyone, the prices rise without end.
    effort.target = std::min(cutoff, infeasible_above_);
    Subproblem subproblem = {layout_->transform(domain), domain.lower(), domain.upper(),
                             layout_->last_places(domain)};
    subproblem.transform.ceiling =
        std::min(subproblem.transform.ceiling,
                 cost_limit(layout_->problem, layout_->centrum, layout_->problem.least_demand(), cutoff));
    const double bound = ascent_.run(subproblem, start_->iterate, effort);
    monitor_.counters().price_steps += ascent_.sweeps();
    if (bound > infeasible_above_) return {lp::kInfinity, false};
    if (bound == -lp::kInfinity) return {bound, false};
    point_.assign(ascent_.point().begin(), ascent_.point().end());
    point_.resize(domain.columns());
    point_.back() = domain.upper().back();
    proof_ = ascent_.proof();
    proof_.reduced_costs.resize(domain.columns());
    return {bound, true};
  }

  std::shared_ptr<const CentrumLayout> layout_;
  bnc::Monitor& monitor_;
  bool to_the_end_;
  NodeTime time_;
  double infeasible_above_;
  Ascent ascent_;
  std::shared_ptr<const SavedIterate> start_;
  std::vector<double> point_;
  lp::Proof proof_;
  bool has_proof_ = false;
};

/// The dearest clients pay at least the quantile, so the cutoff bounds it.
class QuantileLimit : public bnc::Propagator {
 public:
  explicit QuantileLimit(std::shared_ptr<const CentrumLayout> layout) : layout_(std::move(layout)) {}
  [[nodiscard]] std::string_view name() const override { return "threshold limit"; }

  void propagate(bnc::Domain& domain, double cutoff) const override {
    const double most = cost_limit(layout_->problem, layout_->centrum, layout_->centrum.count, cutoff);
    domain.tighten(layout_->quantile_column(), -lp::kInfinity, most);
  }

 private:
  std::shared_ptr<const CentrumLayout> layout_;
};

/// The point's quantile is where to split its range, unless it is the upper end. The other sources then offer
/// nothing, since each of their children would have to repeat the split.
std::vector<std::shared_ptr<const bnc::CandidateSource>> make_sources(
    const std::shared_ptr<const CentrumLayout>& layout) {
  const auto source = [&](std::string_view kind, bool is_for_quantile,
                          const bnc::CandidateFunction::Collect& collect) {
    return std::make_shared<bnc::CandidateFunction>(
        kind, [=](bnc::Point point, const bnc::Domain& domain, auto& candidates) {
          const bool splits =
              point.back() >= layout->least_quantile(domain) && point.back() < layout->most_quantile(domain);
          if (splits == is_for_quantile) collect(point, domain, candidates);
        });
  };
  return {source("threshold", true,
                 [layout](bnc::Point point, const bnc::Domain& domain, auto& candidates) {
                   candidates.push_back(split_quantile(*layout, point.back(), domain));
                 }),
          source("assignments", false,
                 [layout](bnc::Point point, const bnc::Domain& domain, auto& candidates) {
                   add_neighbourhood_splits(*layout, layout->transform(domain), point, domain, candidates);
                 }),
          source("sites", false, [layout](bnc::Point point, const bnc::Domain& domain, auto& candidates) {
            bnc::FractionalColumns("sites", 0, layout->problem.sites()).collect(point, domain, candidates);
          })};
}

lp::Model make_columns(const CentrumLayout& layout) {
  const Problem& problem = layout.problem;
  lp::Model model = layout.make_columns();
  std::vector<Payment> floors;
  std::vector<Payment> ceilings;
  for (int client = 0; client < problem.clients(); ++client) {
    floors.push_back({problem.floor(client), problem.demand(client)});
    ceilings.push_back({problem.ceiling(client), problem.demand(client)});
  }
  const double count = layout.centrum.count;
  model.add_column(0, quantile_of(floors, count), quantile_of(ceilings, count), false);
  return model;
}

std::vector<double> encode_sites(const CentrumLayout& layout, std::span<const int> open_sites) {
  std::vector<double> point = layout.encode(open_sites);
  point.push_back(quantile_of(layout.payments_at(point), layout.centrum.count));
  return point;
}

}  // namespace

bnc::Formulation make_centrum_formulation(const Problem& problem, const CentrumWeights& centrum,
                                          bnc::Monitor& monitor, CentrumStart start, bool to_the_end) {
  const auto saved = std::make_shared<SavedIterate>();
  saved->iterate = std::move(start.iterate);
  const auto layout =
      std::make_shared<const CentrumLayout>(CentrumLayout{{problem, std::move(start.groups)}, centrum});
  bnc::Formulation formulation;
  formulation.model = std::make_shared<const lp::Model>(make_columns(*layout));
  formulation.tolerance = 0;  // the quantile is a cost, however small
  formulation.make_relaxation = [layout, &monitor, saved, to_the_end] {
    return std::make_unique<DualRelaxation>(layout, monitor, saved, to_the_end);
  };
  formulation.propagators = {make_site_count(problem)};
  if (centrum.count > 0) formulation.propagators.push_back(std::make_shared<QuantileLimit>(layout));
  formulation.candidate_sources = make_sources(layout);
  formulation.translator = make_translator(layout);
  formulation.encode = [layout](std::span<const int> open_sites) {
    return encode_sites(*layout, open_sites);
  };
  return formulation;
}

bnc::Settings centrum_settings(const Problem& problem, const CentrumWeights& centrum) {
  bnc::Settings settings;
  // A trial costs a good part of a node, so there are few of them, and short ones.
  settings.strong_iterations = 15;
  settings.strong_candidates = 4;
  settings.reliability = 1;
  if (node_time(problem, centrum) != NodeTime::kQuick) {
    settings.branching = "pseudo-cost";
    settings.plunge_share = 0;
    settings.heuristic_interval = kSlowHeuristicInterval;
  }
  return settings;
}

}  // namespace domp::median
