#include "domp/median/percentile_formulation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/best_sites.hpp"
#include "domp/common/levels.hpp"
#include "domp/common/site_states.hpp"
#include "domp/margins.hpp"
#include "domp/median/ascent.hpp"
#include "domp/median/neighbourhoods.hpp"
#include "domp/median/translators.hpp"

namespace domp::median {
namespace {

/// A cover at the root is solved well, since its bound and its fixings serve the whole tree.
constexpr Effort kRootCoverEffort = {.sweeps = 400, .slack = 0.1};
constexpr Effort kNodeCoverEffort = {.sweeps = 150, .slack = 0.3};
/// Steps of the bisection for a node's bound. Below the root they only read the node's prices at other radii.
constexpr int kRootBisections = 14;
constexpr int kNodeBisections = 3;

struct CoverStart : bnc::WarmStart, std::enable_shared_from_this<CoverStart> {
  Iterate iterate;
  double refuted = -kMissing;  ///< no solution of the node has this radius or less
  double bound = -lp::kInfinity;
};

class CoverRelaxation : public bnc::Relaxation {
 public:
  CoverRelaxation(std::shared_ptr<const Layout> layout, bool fixes, bnc::Scoreboard& scoreboard,
                  bnc::Monitor& monitor)
      : layout_(std::move(layout)),
        problem_(layout_->problem),
        count_(single_weight(problem_).value()),
        allowed_(problem_.has_whole_demands() ? std::ceil(count_) - 1 : count_),
        fixes_(fixes),
        scoreboard_(scoreboard),
        monitor_(monitor),
        ascent_(problem_, layout_->groups, monitor),
        by_neighbourhoods_("assignments",
                           [this](bnc::Point point, const bnc::Domain& domain, auto& candidates) {
                             add_neighbourhood_splits(*layout_, step_at(radius_), point, domain, candidates);
                           }) {}

  bnc::Evaluation solve(const bnc::Domain& domain, bnc::Cutoff cutoff, int depth) override {
    auto next = std::make_shared<CoverStart>(*start_);
    follow(cutoff);
    if (depth == 0) bisect(domain, kRootBisections, kRootCoverEffort, *next);
    // Each solution that a cover gives lowers the radius that is wanted.
    double uncovered = 0;
    do {
      if (cutoff.exists()) follow(scoreboard_.cutoff());
      radius_ =
          cutoff.exists() ? wanted_radius_ : std::min(level_above(problem_, next->refuted), wanted_radius_);
      if (next->refuted >= wanted_radius_) return {lp::kInfinity};
      uncovered = cover(domain, radius_, next->iterate, depth == 0 ? kRootCoverEffort : kNodeCoverEffort);
      if (uncovered > allowed_ && (radius_ == wanted_radius_ || uncovered == lp::kInfinity))
        return {lp::kInfinity};
      if (uncovered == -lp::kInfinity) return {next->bound};
      next->iterate = ascent_.iterate();
    } while (offer_rounding() && cutoff.exists());

    point_.assign(ascent_.point().begin(), ascent_.point().end());
    point_.resize(domain.columns());
    bnc::Evaluation evaluation = {.has_point = true};
    if (fixes_ && radius_ == wanted_radius_) evaluation.reductions = fixings(domain);
    if (depth > 0) bisect(domain, kNodeBisections, {}, *next);
    evaluation.bound = next->bound;
    start_ = std::move(next);
    return evaluation;
  }

  /// Its bound is the node's, unless the part is cut off.
  bnc::Evaluation trial(const bnc::Domain& domain, bnc::Cutoff cutoff, int iterations) override {
    follow(cutoff);
    const bool is_cut_off = cover(domain, wanted_radius_, start_->iterate, {.sweeps = iterations}) > allowed_;
    return {is_cut_off ? lp::kInfinity : start_->bound};
  }

  [[nodiscard]] std::span<const double> point() const override { return point_; }
  [[nodiscard]] const lp::Proof* proof() const override { return nullptr; }
  [[nodiscard]] std::vector<const bnc::CandidateSource*> candidate_sources() const override {
    return {&by_neighbourhoods_};
  }
  [[nodiscard]] std::shared_ptr<const bnc::WarmStart> save() const override { return start_; }
  void load(const bnc::WarmStart& state) override {
    start_ = dynamic_cast<const CoverStart&>(state).shared_from_this();
  }

 private:
  [[nodiscard]] CostTransform step_at(double radius) const {
    return {.pieces = {{problem_.least_cost(), 0, 0}, {radius, 1, 0}}};
  }

  /// Finds the largest level whose objective is at most the cutoff.
  void follow(double cutoff) {
    if (std::exchange(followed_, cutoff) == cutoff) return;
    const double origin = objective_at(problem_, problem_.least_cost(), count_);
    const double room = cutoff - origin + kWideMargin * (std::abs(cutoff) + std::abs(origin));
    const double least = problem_.least_cost();
    const double beyond = least + kWideMargin * std::abs(least) + room / problem_.lambda()(count_);
    wanted_radius_ = level_below(problem_, std::nextafter(beyond, kMissing));
    while (wanted_radius_ > -kMissing && objective_at(problem_, wanted_radius_, count_) > cutoff)
      wanted_radius_ = level_below(problem_, wanted_radius_);
  }

  /// A bound on the number of people who pay more than the radius.
  double cover(const bnc::Domain& domain, double radius, const Iterate& start, Effort effort) {
    if (radius < problem_.least_cost()) return problem_.people();
    effort.target = allowed_;
    const double bound = ascent_.run(
        {step_at(radius), domain.lower(), domain.upper(), layout_->last_places(domain)}, start, effort);
    monitor_.counters().price_steps += ascent_.sweeps();
    return bound;
  }

  /// Raises the bound to about the least radius that the covers do not refute.
  void bisect(const bnc::Domain& domain, int steps, const Effort& effort, CoverStart& state) {
    const double before = state.refuted;
    double limit = wanted_radius_;
    for (int step = 0; step < steps && !monitor_.stopped(); ++step) {
      const double least = state.refuted == -kMissing ? problem_.least_cost() : state.refuted;
      if (effort.sweeps > 0 && !(level_above(problem_, state.refuted) < limit)) break;
      const double radius = effort.sweeps > 0
                                ? middle_level(problem_, level_above(problem_, state.refuted), limit)
                                : least + (limit - least) / 4;
      const double uncovered = cover(domain, radius, state.iterate, effort);
      (uncovered > allowed_ ? state.refuted : limit) = radius;
      if (effort.sweeps == 0 || !std::isfinite(uncovered)) continue;
      state.iterate = ascent_.iterate();
      offer_rounding();
    }
    if (state.refuted != before)
      state.bound = objective_at(problem_, level_above(problem_, state.refuted), count_);
  }

  /// Offers the sites with the largest shares. Returns whether they are the new incumbent.
  bool offer_rounding() {
    BestSites best;
    best.choose(ascent_.point(), problem_.p());
    return scoreboard_.offer(problem_.objective(best.chosen()), best.chosen(), "relaxation");
  }

  /// A site whose reduced cost passes the people who may still be left out stays as the bound has it.
  [[nodiscard]] bnc::Changes fixings(const bnc::Domain& domain) const {
    const lp::Proof& proof = ascent_.proof();
    const double room = allowed_ - proof.bound(domain.lower(), domain.upper());
    bnc::Changes changes;
    for (int site = 0; site < problem_.sites(); ++site) {
      const double reduced = proof.reduced_costs[site];
      if (domain.is_fixed(site) || !is_surely_above(std::abs(reduced), room, problem_.people())) continue;
      changes.push_back({site, reduced > 0 ? 0.0 : 1.0, reduced > 0 ? 0.0 : 1.0});
    }
    return changes;
  }

  std::shared_ptr<const Layout> layout_;
  const Problem& problem_;
  double count_;
  /// If more people than this pay above a radius, so do all who have a weight, and the radius is refuted.
  double allowed_;
  bool fixes_;
  bnc::Scoreboard& scoreboard_;
  bnc::Monitor& monitor_;
  Ascent ascent_;
  bnc::CandidateFunction by_neighbourhoods_;
  std::shared_ptr<const CoverStart> start_ = std::make_shared<CoverStart>();
  double followed_ = lp::kInfinity;
  double wanted_radius_ = kMissing;
  double radius_ = 0;  ///< of the point
  std::vector<double> point_;
};

}  // namespace

std::optional<double> single_weight(const Problem& problem) {
  const std::optional<Lambda>& lambda = problem.varying_lambda();
  if (!lambda || lambda->repeats() || !problem.is_monotone()) return std::nullopt;
  const std::span<const Lambda::Piece> pieces = lambda->pieces();
  const auto has_weight = [](const Lambda::Piece& piece) { return piece.weight != 0 || piece.step != 0; };
  if (std::count_if(pieces.begin(), pieces.end(), has_weight) != 1) return std::nullopt;
  const Lambda::Piece& piece = *std::find_if(pieces.begin(), pieces.end(), has_weight);
  return piece.to <= piece.from + 1 ? std::optional(piece.to) : std::nullopt;
}

bnc::Formulation make_percentile_formulation(const Problem& problem, bool fixes, bnc::Scoreboard& scoreboard,
                                             bnc::Monitor& monitor) {
  const auto layout = std::make_shared<const Layout>(Layout{problem, group_clients(problem, monitor)});
  bnc::Formulation formulation;
  formulation.model = std::make_shared<const lp::Model>(layout->make_columns());
  formulation.make_relaxation = [layout, fixes, &scoreboard, &monitor] {
    return std::make_unique<CoverRelaxation>(layout, fixes, scoreboard, monitor);
  };
  formulation.propagators = {make_site_count(problem)};
  formulation.candidate_sources = {std::make_shared<bnc::FractionalColumns>("sites", 0, problem.sites())};
  formulation.translator = make_translator(layout);
  formulation.encode = [layout](std::span<const int> open_sites) { return layout->encode(open_sites); };
  return formulation;
}

bnc::Settings percentile_settings() {
  bnc::Settings settings;
  // The bound of a node says little of how close it is to being refuted, so gains do not tell branches apart.
  settings.branching = "most-fractional";
  settings.branch_on = "assignments";
  settings.strong_iterations = 20;
  return settings;
}

}  // namespace domp::median
