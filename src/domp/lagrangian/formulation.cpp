#include "domp/lagrangian/formulation.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "domp/lagrangian/ascent.hpp"
#include "domp/lagrangian/branching.hpp"

namespace domp::lagrangian {
namespace {

/// A node that cannot be pruned needs only a point to branch on; the root's fixings serve the whole tree.
constexpr Effort kNodeEffort = {.sweeps = 200, .slack = 0.3};
constexpr Effort kRootEffort = {.sweeps = 1000, .slack = 0.02};
constexpr Effort kFullEffort = {.sweeps = 20'000};

struct SavedIterate : bnc::WarmStart {
  Iterate iterate;
};

/// The `count`-th largest of the values; the largest if `count` is 0.
double threshold_of(std::vector<double> costs, int count) {
  const auto place = costs.begin() + std::max(count, 1) - 1;
  std::nth_element(costs.begin(), place, costs.end(), std::greater<>());
  return *place;
}

class DualRelaxation : public bnc::Relaxation {
 public:
  DualRelaxation(const std::shared_ptr<const Layout>& layout, bnc::Monitor& monitor, bool to_the_end)
      : layout_(layout),
        monitor_(monitor),
        to_the_end_(to_the_end),
        infeasible_above_(objective_limit(layout->problem, layout->kink)),
        ascent_(layout->problem, layout->groups, monitor) {}

  bnc::Evaluation solve(const bnc::Domain& domain, double cutoff, int depth) override {
    const bnc::Evaluation evaluation = evaluate(domain, cutoff,
                                                to_the_end_  ? kFullEffort
                                                : depth == 0 ? kRootEffort
                                                             : kNodeEffort);
    has_proof_ = evaluation.has_point;
    if (!evaluation.has_point) return evaluation;
    auto saved = std::make_shared<SavedIterate>();
    saved->iterate = ascent_.iterate();
    start_ = std::move(saved);
    if (evaluation.bound <= cutoff) {
      const double gap = std::min(cutoff - evaluation.bound, kWidestGap * std::abs(evaluation.bound));
      point_.back() = kThresholdScale * choose_threshold(*layout_, point_, domain, gap);
    }
    return evaluation;
  }

  bnc::Evaluation trial(const bnc::Domain& domain, double cutoff, int iterations) override {
    has_proof_ = false;
    return evaluate(domain, cutoff, {.sweeps = iterations, .slack = kNodeEffort.slack});
  }

  [[nodiscard]] std::span<const double> point() const override { return point_; }
  [[nodiscard]] const lp::Proof* proof() const override { return has_proof_ ? &proof_ : nullptr; }
  [[nodiscard]] std::shared_ptr<const bnc::WarmStart> save() const override { return start_; }
  void load(const bnc::WarmStart& state) override {
    if (&state != start_.get())
      start_ = std::make_shared<SavedIterate>(dynamic_cast<const SavedIterate&>(state));
  }

 private:
  bnc::Evaluation evaluate(const bnc::Domain& domain, double cutoff, Effort effort) {
    // Where no choice of sites serves everyone, the prices rise without end.
    effort.target = std::min(cutoff, infeasible_above_);
    Subproblem subproblem = layout_->subproblem(domain);
    subproblem.tariff.ceiling =
        std::min(subproblem.tariff.ceiling, cost_limit(layout_->problem, layout_->kink, 1, cutoff));
    const double bound = ascent_.run(subproblem, start_->iterate, effort);
    monitor_.counters().lp_iterations += ascent_.sweeps();
    if (bound > infeasible_above_) return {lp::kInfinity, false};
    if (bound == -lp::kInfinity) return {bound, false};
    point_.assign(ascent_.point().begin(), ascent_.point().end());
    point_.resize(domain.columns());
    point_.back() = domain.upper().back();
    proof_ = ascent_.proof();
    proof_.reduced_costs.resize(domain.columns());
    return {bound, true};
  }

  std::shared_ptr<const Layout> layout_;
  bnc::Monitor& monitor_;
  bool to_the_end_;
  double infeasible_above_;
  Ascent ascent_;
  std::shared_ptr<const SavedIterate> start_ = std::make_shared<SavedIterate>();
  std::vector<double> point_;
  lp::Proof proof_;
  bool has_proof_ = false;
};

/// Exactly p sites are open.
class SiteCount : public bnc::Propagator {
 public:
  explicit SiteCount(const Problem& problem) : problem_(problem) {}
  [[nodiscard]] std::string_view name() const override { return "site count"; }

  void propagate(bnc::Domain& domain, double /*cutoff*/) const override {
    double least = 0;
    double most = 0;
    for (int site = 0; site < problem_.sites(); ++site) {
      least += domain.lower(site);
      most += domain.upper(site);
    }
    if (least > problem_.p() || most < problem_.p()) return domain.make_empty();
    if (least < problem_.p() && most > problem_.p()) return;
    for (int site = 0; site < problem_.sites(); ++site) {
      if (!domain.is_fixed(site)) domain.fix(site, least == problem_.p() ? 0 : 1);
    }
  }

 private:
  const Problem& problem_;
};

/// The dearest clients pay at least the threshold, so the cutoff bounds it.
class ThresholdLimit : public bnc::Propagator {
 public:
  explicit ThresholdLimit(std::shared_ptr<const Layout> layout) : layout_(std::move(layout)) {}
  [[nodiscard]] std::string_view name() const override { return "threshold limit"; }

  void propagate(bnc::Domain& domain, double cutoff) const override {
    const double most = cost_limit(layout_->problem, layout_->kink, layout_->kink.count, cutoff);
    domain.tighten(layout_->threshold_column(), -lp::kInfinity, most * kThresholdScale);
  }

 private:
  std::shared_ptr<const Layout> layout_;
};

lp::Model make_columns(const Layout& layout) {
  const Problem& problem = layout.problem;
  lp::Model model = problem.site_columns();
  model.rows.push_back(problem.open_p_sites());
  for (const Group& group : layout.groups) {
    model.add_column(0, 0, static_cast<double>(problem.useful_sites(group.client).size() - 1), true);
  }
  std::vector<double> floors;
  std::vector<double> ceilings;
  for (int client = 0; client < problem.clients(); ++client) {
    floors.push_back(problem.floor(client));
    ceilings.push_back(problem.ceiling(client));
  }
  const int count = layout.kink.count;
  const double scale = count > 0 ? kThresholdScale : 0;
  model.add_column(0, scale * threshold_of(floors, count), scale * threshold_of(ceilings, count), false);
  return model;
}

std::vector<double> encode_sites(const Layout& layout, std::span<const int> open_sites) {
  std::vector<double> point(layout.threshold_column() + 1);
  for (const int site : open_sites) point[site] = 1;
  std::vector<double> paid;
  for (int group = 0; group < std::ssize(layout.groups); ++group) {
    const int client = layout.groups[group].client;
    const std::span<const int> sites = layout.problem.useful_sites(client);
    const auto first = std::find_if(sites.begin(), sites.end(), [&](int site) { return point[site] == 1; });
    point[layout.rank_column(group)] = static_cast<double>(first - sites.begin());
    paid.insert(paid.end(), layout.groups[group].size, layout.problem.cost(client, *first));
  }
  if (layout.kink.count > 0) point.back() = kThresholdScale * threshold_of(paid, layout.kink.count);
  return point;
}

}  // namespace

bnc::Formulation make_formulation(const Problem& problem, const Kink& kink, bnc::Monitor& monitor,
                                  bool to_the_end) {
  const auto layout = std::make_shared<const Layout>(Layout{problem, kink, group_clients(problem, monitor)});
  bnc::Formulation formulation;
  formulation.model = std::make_shared<const lp::Model>(make_columns(*layout));
  formulation.make_relaxation = [layout, &monitor, to_the_end] {
    return std::make_unique<DualRelaxation>(layout, monitor, to_the_end);
  };
  formulation.propagators = {std::make_shared<SiteCount>(problem)};
  if (kink.count > 0) formulation.propagators.push_back(std::make_shared<ThresholdLimit>(layout));
  formulation.candidate_sources = {std::make_shared<ThresholdSplit>(layout), std::make_shared<Balls>(layout),
                                   std::make_shared<Sites>(layout)};
  formulation.encode = [layout](std::span<const int> open_sites) {
    return encode_sites(*layout, open_sites);
  };
  return formulation;
}

bnc::Settings default_settings() {
  bnc::Settings settings;
  // A trial costs a good part of a node, so there are few of them, and short ones.
  settings.strong_iterations = 15;
  settings.strong_candidates = 4;
  settings.reliability = 1;
  return settings;
}

}  // namespace domp::lagrangian
