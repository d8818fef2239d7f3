#include "lp/solver.hpp"

#include <algorithm>
#include <utility>

#include "lp/projection.hpp"
#include "lp/simplex.hpp"

namespace domp::lp {

class Solver::Implementation {
 public:
  explicit Implementation(std::shared_ptr<const Model> model) : model_(std::move(model)) {
    basis.rows.assign(model_->rows.size(), BasisStatus::kBasic);
    for (const double cost : model_->cost) {
      basis.columns.push_back(cost < 0 ? BasisStatus::kAtUpper : BasisStatus::kAtLower);
    }
  }

  void focus(std::span<const double> lower, std::span<const double> upper) {
    focus_lower_.assign(lower.begin(), lower.end());
    focus_upper_.assign(upper.begin(), upper.end());
    projected = false;
  }

  Solved solve(std::span<const double> lower, std::span<const double> upper, const Limits& limits) {
    if (!projected) project();
    lower_ = lower;
    upper_ = upper;
    solved_ = {};
    proof.constant = -kInfinity;
    std::fill(duals.begin(), duals.end(), 0.0);
    if (projection_.conflict) {
      duals[projection_.conflict->row] = projection_.conflict->sign;
      return {Outcome::kInfeasible, kInfinity, 0};
    }
    if (projection_.entry_column.empty()) return solve_without_rows();

    if (!loaded_) simplex_.load(projection_, limits.cutoff);
    loaded_ = true;
    simplex_.set_bounds(projection_, lower, upper);
    simplex_.set_basis(projection_, basis);
    if (!settle(limits)) retry_carefully(limits);
    return solved_;
  }

  std::vector<SharedRow> cuts;
  Basis basis;
  std::vector<double> point;
  std::vector<double> duals;
  Proof proof;
  bool projected = false;

 private:
  void project() {
    projection_.build(*model_, cuts, focus_lower_, focus_upper_, basis);
    point = focus_lower_;
    duals.assign(basis.rows.size(), 0.0);
    proof.reduced_costs.assign(model_->columns(), 0.0);
    projected = true;
    loaded_ = false;
  }

  /// Each column goes to its cheaper bound.
  Solved solve_without_rows() {
    std::vector<double> zeros(projection_.row_count(), 0.0);
    take_duals(zeros, true);
    for (const int column : projection_.columns) {
      point[column] = model_->cost[column] < 0 ? upper_[column] : lower_[column];
    }
    return {Outcome::kOptimal, proof.bound(lower_, upper_), 0};
  }

  void take_duals(std::vector<double>& scaled, bool with_costs) {
    projection_.prove(scaled, with_costs, proof);
    for (int row = 0; row < projection_.row_count(); ++row) {
      duals[projection_.rows[row]] = scaled[row] * projection_.row_scale[row];
    }
  }

  bool proves_infeasible(std::vector<double> ray) {
    if (ray.empty()) return false;
    take_duals(ray, false);
    const bool proved = proof.bound(lower_, upper_) > 0;
    proof.constant = -kInfinity;
    if (proved) solved_ = {Outcome::kInfeasible, kInfinity, solved_.iterations};
    return proved;
  }

  Simplex::Claim run(const Limits& limits) {
    const Simplex::Claim claim = simplex_.run(limits);
    solved_.iterations += simplex_.iterations();
    return claim;
  }

  /// Runs Clp and checks its claim. Returns false if the claim does not stand.
  bool settle(Limits limits) {
    const Simplex::Claim claim = run(limits);
    simplex_.get_basis(projection_, basis);
    if (claim == Simplex::Claim::kInfeasible) {
      std::vector<double> ray = simplex_.ray();
      for (double& value : ray) value = -value;
      if (proves_infeasible(ray) || proves_infeasible(simplex_.ray())) return true;
    }

    std::vector<double> scaled = simplex_.duals();
    take_duals(scaled, true);
    solved_.bound = std::max(solved_.bound, proof.bound(lower_, upper_));
    for (int column = 0; column < projection_.column_count(); ++column) {
      point[projection_.columns[column]] = simplex_.point()[column];
    }
    if (claim == Simplex::Claim::kOptimal) solved_.outcome = Outcome::kOptimal;
    if (solved_.bound > limits.cutoff) solved_.outcome = Outcome::kCutOff;
    if (solved_.outcome != Outcome::kUnfinished || claim == Simplex::Claim::kLimit) return true;
    if (claim != Simplex::Claim::kCutOff || limits.cutoff == kInfinity) return false;

    // Clp's running objective was ahead of what its duals prove, so let it finish.
    const double cutoff = std::exchange(limits.cutoff, kInfinity);
    const bool settled = settle(limits);
    if (solved_.outcome != Outcome::kInfeasible && solved_.bound > cutoff) solved_.outcome = Outcome::kCutOff;
    return settled || solved_.outcome == Outcome::kCutOff;
  }

  /// Looks for a ray with a problem that is always feasible, and failing that starts afresh.
  void retry_carefully(Limits limits) {
    loaded_ = false;
    limits.primal = false;
    Limits unbounded = limits;
    unbounded.cutoff = kInfinity;
    simplex_.load_elastic(projection_);
    simplex_.set_bounds(projection_, lower_, upper_);
    simplex_.set_basis(projection_, basis);
    run(unbounded);
    if (proves_infeasible(simplex_.duals())) return;

    simplex_.load(projection_, limits.cutoff);
    simplex_.set_bounds(projection_, lower_, upper_);
    simplex_.become_careful();
    settle(limits);
  }

  std::shared_ptr<const Model> model_;
  std::vector<double> focus_lower_;
  std::vector<double> focus_upper_;
  Projection projection_;
  Simplex simplex_;
  bool loaded_ = false;

  // The solve in progress.
  std::span<const double> lower_;
  std::span<const double> upper_;
  Solved solved_;
};

Solver::Solver(std::shared_ptr<const Model> model)
    : implementation_(std::make_unique<Implementation>(std::move(model))) {}

Solver::~Solver() = default;

Solved Solver::solve(std::span<const double> lower, std::span<const double> upper, const Limits& limits) {
  implementation_->focus(lower, upper);
  return implementation_->solve(lower, upper, limits);
}

Solved Solver::solve_within_focus(std::span<const double> lower, std::span<const double> upper,
                                  const Limits& limits) {
  return implementation_->solve(lower, upper, limits);
}

std::span<const double> Solver::point() const { return implementation_->point; }
std::span<const double> Solver::duals() const { return implementation_->duals; }
const Proof& Solver::proof() const { return implementation_->proof; }
const std::vector<SharedRow>& Solver::cuts() const { return implementation_->cuts; }
const Basis& Solver::basis() const { return implementation_->basis; }

void Solver::add_cuts(std::span<const SharedRow> cuts) {
  Implementation& self = *implementation_;
  self.cuts.insert(self.cuts.end(), cuts.begin(), cuts.end());
  self.basis.rows.insert(self.basis.rows.end(), cuts.size(), BasisStatus::kBasic);
  self.projected = false;
}

void Solver::load(const std::vector<SharedRow>& cuts, Basis basis) {
  Implementation& self = *implementation_;
  if (self.cuts != cuts) {
    self.cuts = cuts;
    self.projected = false;
  }
  self.basis = std::move(basis);
}

}  // namespace domp::lp
