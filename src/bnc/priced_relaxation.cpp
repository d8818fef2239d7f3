#include "bnc/priced_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace domp::bnc {
namespace {

// The constants were chosen on the three-index model with 20 to 100 clients.

/// The box's half width at the start of a solve, as a share of the mean cost, and its growth when it binds.
constexpr double kFirstWidth = 0.1;
constexpr double kWidthGrowth = 4;
/// Beyond this many mean costs the LP can no longer tell the true costs apart, and the node is left to
/// branching.
constexpr double kLargestWidth = 1e12;
/// The master counts as solved this close to the bound, relative to its value.
constexpr double kConverged = 1e-8;
/// A master below the cutoff is near enough to branch or cut on when the bound trails it by this share of
/// the distance; without a cutoff, by this share of its value.
constexpr double kNearShareOfGap = 0.2;
constexpr double kNearShareOfValue = 0.002;
/// A pattern improves the master if its reduced cost is below minus this share of the mean cost.
constexpr double kImproving = 1e-9;
/// A pattern leaves after so many solves outside the basis.
constexpr int kIdleSolves = 10;
/// Strong branching sees little before the master has taken in new patterns once.
constexpr int kTrialRounds = 2;
/// Only a numerical cycle takes this long.
constexpr int kMostPricingRounds = 20'000;

struct PricedWarmStart : WarmStart {
  explicit PricedWarmStart(Master state) : master(std::move(state)) {}
  Master master;
};

double mean_cost(const lp::Model& model) {
  double sum = 0;
  for (const double cost : model.cost) sum += std::abs(cost);
  return sum > 0 ? sum / model.columns() : 1;
}

class PricedRelaxation : public Relaxation {
 public:
  PricedRelaxation(Pricing pricing, Master start, Monitor& monitor)
      : pricing_(std::move(pricing)),
        master_(std::move(start)),
        monitor_(monitor),
        scale_(mean_cost(*pricing_.model)) {}

  Evaluation solve(const Domain& domain, Cutoff cutoff, int depth) override {
    has_proof_ = true;
    return generate({domain, cutoff, depth == 0}, kMostPricingRounds);
  }

  Evaluation trial(const Domain& domain, Cutoff cutoff, int /*iterations*/) override {
    // A pricer's proof holds in the trial's domain only.
    has_proof_ = false;
    return generate({domain, cutoff, false}, kTrialRounds);
  }

  [[nodiscard]] std::span<const double> point() const override { return solution_.point; }
  [[nodiscard]] const lp::Proof* proof() const override {
    return has_proof_ && bound_ > -lp::kInfinity ? &proof_ : nullptr;
  }
  [[nodiscard]] std::shared_ptr<const WarmStart> save() const override {
    return std::make_shared<PricedWarmStart>(master_);
  }
  void load(const WarmStart& state) override { master_ = static_cast<const PricedWarmStart&>(state).master; }

  void add_cuts(std::span<const lp::SharedRow> cuts) override {
    for (const lp::SharedRow& cut : cuts) master_.add_cut(*cut);
  }
  void retire_cuts(int age) override { master_.retire_cuts(age); }

 private:
  struct Task {
    const Domain& domain;
    Cutoff cutoff;
    bool is_root;
  };

  Evaluation generate(const Task& task, int rounds) {
    bound_ = -lp::kInfinity;
    proof_ = {};
    price_at(master_.centre(), task.domain);
    first_bound_ = bound_;
    double width = kFirstWidth * scale_;
    for (int round = 0; round < rounds && bound_ <= task.cutoff && !monitor_.stopped(); ++round) {
      solve_master(task.domain, width, round > 0);
      if (!solution_.is_optimal) break;
      const double before = bound_;
      const bool has_grown = add_improving_patterns(task.domain);
      if (solution_.is_feasible && (!has_grown || is_near_enough(task))) return {bound_, true};
      // Dropping patterns only after progress keeps the same ones from coming and going for ever.
      if (bound_ > before) master_.retire_patterns(kIdleSolves);
      if (has_grown) continue;

      // No pattern can replace the artificial columns at their present cost.
      if (proves_infeasible(task.domain)) return {lp::kInfinity, false};
      width *= kWidthGrowth;
      if (width > kLargestWidth * scale_) break;
    }
    return {bound_, false};
  }

  /// New cuts and bounds leave the basis dual feasible, and new patterns leave it primal feasible.
  void solve_master(const Domain& domain, double width, bool primal) {
    Timer timer(monitor_, "master LP");
    lp::Limits limits;
    limits.stop = monitor_.stop_flag();
    limits.primal = primal;
    limits.inject_failure = pricing_.inject_lp_failure;
    solution_ = master_.solve(domain, width, limits);
    monitor_.counters().lp_iterations += solution_.iterations;
  }

  /// Prices between the centre and the master's duals, and nearer to the latter until that yields a pattern.
  bool add_improving_patterns(const Domain& domain) {
    Timer timer(monitor_, pricing_.pricer->name());
    std::vector<double> costs = prove(master_.rows(), solution_.duals, pricing_.model->cost).reduced_costs;
    for (std::size_t decision = 0; decision < solution_.decision_duals.size(); ++decision) {
      costs[decision] -= solution_.decision_duals[decision];
    }
    const auto is_useless = [&](const Pattern& pattern) {
      double cost = 0;
      for (const int column : pattern) cost += costs[column];
      return cost > -kImproving * scale_;
    };

    for (int misses = 1;; ++misses) {
      const double share = std::max(0.0, 1 - misses * (1 - pricing_.smoothing));
      std::vector<double> duals = master_.centre();
      for (std::size_t row = 0; row < duals.size(); ++row) {
        duals[row] = share * duals[row] + (1 - share) * solution_.duals[row];
      }
      std::vector<Pattern> patterns = price_at(duals, domain);
      std::erase_if(patterns, is_useless);
      const int added = master_.add_patterns(std::move(patterns));
      monitor_.counters().priced_columns += added;
      if (added > 0 || share == 0) return timer.succeed_if(added > 0);
    }
  }

  /// Duals that prove a better bound become the centre.
  std::vector<Pattern> price_at(std::span<const double> duals, const Domain& domain) {
    lp::Proof proof = prove(master_.rows(), duals, pricing_.model->cost);
    proof.constant += pricing_.model->offset;
    std::vector<Pattern> patterns;
    pricing_.pricer->price(domain, proof, patterns);
    const double bound = proof.bound(domain.lower(), domain.upper());
    if (bound > bound_) {
      bound_ = bound;
      proof_ = std::move(proof);
      master_.set_centre(duals);
    }
    return patterns;
  }

  /// If every cost were 0, no solution could have a bound above 0.
  [[nodiscard]] bool proves_infeasible(const Domain& domain) const {
    lp::Proof proof = prove(master_.rows(), solution_.duals, std::vector<double>(domain.columns(), 0.0));
    std::vector<Pattern> unused;
    pricing_.pricer->price(domain, proof, unused);
    return proof.bound(domain.lower(), domain.upper()) > 0;
  }

  /// The master is feasible, so the relaxation's value lies between the bound and the master's value.
  [[nodiscard]] bool is_near_enough(const Task& task) const {
    const double value = solution_.value;
    const double lag = value - bound_;
    if (lag <= kConverged * std::abs(value)) return true;
    // The root's cuts go on while its bound rises, so the bound must show at least half of what they gained.
    if (task.is_root && lag > bound_ - first_bound_) return false;
    if (task.cutoff.exists()) return lag <= kNearShareOfGap * (task.cutoff - value);
    if (!task.is_root || !pricing_.separator || lag > kNearShareOfValue * std::abs(value)) return false;
    std::vector<lp::Row> cuts;
    pricing_.separator->separate({solution_.point, task.domain}, cuts);
    return !cuts.empty();
  }

  Pricing pricing_;
  Master master_;
  Monitor& monitor_;
  double scale_;

  // The solve in progress, or the last one.
  MasterSolution solution_;
  lp::Proof proof_;
  double bound_ = -lp::kInfinity;
  double first_bound_ = -lp::kInfinity;  ///< of the centre that the solve began with
  bool has_proof_ = false;
};

}  // namespace

std::unique_ptr<Relaxation> make_priced_relaxation(Pricing pricing, Master start, Monitor& monitor) {
  return std::make_unique<PricedRelaxation>(std::move(pricing), std::move(start), monitor);
}

}  // namespace domp::bnc
