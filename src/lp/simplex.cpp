#include "lp/simplex.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <cmath>
#include <numeric>

namespace domp::lp {
namespace {

/// Clp runs this far past the cutoff, in scaled units and as a share, so that the safe bound passes it too.
constexpr double kLimitOffset = 1e-4;
constexpr double kLimitShare = 1e-8;
/// The largest cost that matters is scaled to about 2^13: Clp's dual tolerance of 1e-7 is then a relative
/// 1e-11, and still well above the rounding noise of its duals.
constexpr int kCostExponent = 13;
/// Scaled costs are clipped here, far below Clp's artificial bound of 1e10. Bounds use the true costs.
constexpr double kLargestCost = 1e8;
/// A solve that takes more iterations per row and column than this is stalling.
constexpr double kIterationsPerVariable = 30;
constexpr int kPerturb = 50;
constexpr int kPerturbWhenStalling = 100;

double finite_side(double side) { return std::clamp(side, -COIN_DBL_MAX, COIN_DBL_MAX); }

ClpSimplex::Status to_clp(BasisStatus status) {
  if (status == BasisStatus::kBasic) return ClpSimplex::basic;
  return status == BasisStatus::kAtUpper ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound;
}

BasisStatus from_clp(ClpSimplex::Status status) {
  if (status == ClpSimplex::basic) return BasisStatus::kBasic;
  return status == ClpSimplex::atUpperBound ? BasisStatus::kAtUpper : BasisStatus::kAtLower;
}

}  // namespace

/// What the event handler looks for, and what it saw.
struct Simplex::Watch {
  const std::atomic<bool>* stop = nullptr;
  double objective_limit = kInfinity;
  int iteration_limit = 0;
  bool cut_off = false;
  /// Clp refreshes its duals only when it factorises. In between, the slacks' reduced costs are the duals.
  std::vector<double> duals_at_stop;
};

class Simplex::Watcher : public ClpEventHandler {
 public:
  explicit Watcher(Watch* watch) : watch_(watch) {}
  [[nodiscard]] ClpEventHandler* clone() const override { return new Watcher(*this); }

  int event(Event which) override {
    constexpr int kGoOn = -1;
    if (which != endOfIteration) return kGoOn;
    const bool dual = model_->algorithm() < 0;
    watch_->cut_off = dual && model_->objectiveValue() > watch_->objective_limit;
    const bool stopped = watch_->stop != nullptr && watch_->stop->load(std::memory_order_relaxed);
    if (!watch_->cut_off && !stopped && model_->numberIterations() < watch_->iteration_limit) return kGoOn;
    if (dual && model_->rowScale() == nullptr) {
      watch_->duals_at_stop.assign(model_->djRegion(0), model_->djRegion(0) + model_->numberRows());
    }
    return 0;
  }

 private:
  Watch* watch_;
};

Simplex::Simplex() : watch_(std::make_unique<Watch>()), clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
}

Simplex::~Simplex() = default;

void Simplex::load(const Projection& projection, double cutoff) {
  offset_ = static_cast<double>(projection.offset);
  double largest = 0;
  double most_negative = 0;
  for (const double cost : projection.cost) {
    largest = std::max(largest, cost);
    most_negative = std::min(most_negative, cost);
  }
  // A cost far beyond the cutoff, such as 1e9 for "no road", must not push the others under the tolerance.
  if (cutoff > offset_) largest = std::min(largest, cutoff - offset_);
  largest = std::max(largest, -most_negative);
  cost_scale_ =
      std::isnormal(largest) ? std::ldexp(1.0, std::min(kCostExponent - std::ilogb(largest), 1000)) : 1;
  std::vector<double> cost = projection.cost;
  for (double& value : cost) value = std::min(value * cost_scale_, kLargestCost);
  load_matrix(projection, std::move(cost), false);
}

void Simplex::load_elastic(const Projection& projection) {
  offset_ = 0;
  cost_scale_ = 1;
  load_matrix(projection, std::vector<double>(projection.column_count(), 0.0), true);
}

void Simplex::load_matrix(const Projection& projection, std::vector<double> cost, bool elastic) {
  std::vector<int> start(projection.column_count() + 1, 0);
  for (const int column : projection.entry_column) ++start[column + 1];
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<int> next = start;
  std::vector<int> index(projection.entry_column.size());
  std::vector<double> value(index.size());
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  for (int row = 0; row < projection.row_count(); ++row) {
    for (int entry = projection.row_start[row]; entry < projection.row_start[row + 1]; ++entry) {
      const int place = next[projection.entry_column[entry]]++;
      index[place] = row;
      value[place] = projection.entry_value[entry];
    }
    row_lower.push_back(finite_side(projection.row_lower[row]));
    row_upper.push_back(finite_side(projection.row_upper[row]));
  }
  for (int row = 0; elastic && row < projection.row_count(); ++row) {
    for (const double sign : {1.0, -1.0}) {
      index.push_back(row);
      value.push_back(sign);
      start.push_back(static_cast<int>(index.size()));
      cost.push_back(1);
    }
  }
  clp_->loadProblem(static_cast<int>(cost.size()), projection.row_count(), start.data(), index.data(),
                    value.data(), nullptr, nullptr, cost.data(), row_lower.data(), row_upper.data());
  clp_->scaling(0);
  clp_->setPerturbation(kPerturbWhenStalling);
  const Watcher watcher(watch_.get());
  clp_->passInEventHandler(&watcher);
}

void Simplex::set_bounds(const Projection& projection, std::span<const double> lower,
                         std::span<const double> upper) {
  for (int column = 0; column < projection.column_count(); ++column) {
    clp_->columnLower()[column] = lower[projection.columns[column]];
    clp_->columnUpper()[column] = upper[projection.columns[column]];
  }
}

void Simplex::set_basis(const Projection& projection, const Basis& basis) {
  for (int column = 0; column < projection.column_count(); ++column) {
    clp_->setColumnStatus(column, to_clp(basis.columns[projection.columns[column]]));
  }
  for (int row = 0; row < projection.row_count(); ++row) {
    BasisStatus status = basis.rows[projection.rows[row]];
    if (status != BasisStatus::kBasic && projection.row_lower[row] == -kInfinity)
      status = BasisStatus::kAtUpper;
    if (status != BasisStatus::kBasic && projection.row_upper[row] == kInfinity)
      status = BasisStatus::kAtLower;
    clp_->setRowStatus(row, to_clp(status));
  }
}

void Simplex::get_basis(const Projection& projection, Basis& basis) const {
  for (int column = 0; column < projection.column_count(); ++column) {
    basis.columns[projection.columns[column]] = from_clp(clp_->getColumnStatus(column));
  }
  for (int row = 0; row < projection.row_count(); ++row) {
    basis.rows[projection.rows[row]] = from_clp(clp_->getRowStatus(row));
  }
}

void Simplex::become_careful() {
  clp_->allSlackBasis(true);
  clp_->scaling(1);
  clp_->setPerturbation(kPerturb);
}

Simplex::Claim Simplex::run(const Limits& limits) {
  const double stall = 1000 + kIterationsPerVariable * (clp_->numberRows() + clp_->numberColumns());
  const double limit = (limits.cutoff - offset_) * cost_scale_;
  *watch_ = {.stop = limits.stop,
             .objective_limit = limit + kLimitOffset + kLimitShare * std::abs(limit),
             .iteration_limit = static_cast<int>(std::min<double>(limits.iterations, stall)),
             .duals_at_stop = {}};
  clp_->setWhatsChanged(0);
  try {
    if (limits.primal) {
      clp_->primal(0, 0);
    } else {
      clp_->dual(0, 0);
    }
  } catch (const CoinError&) {
    return Claim::kFailed;
  }
  if (limits.inject_failure && limits.inject_failure()) {
    watch_->duals_at_stop.resize(clp_->numberRows());
    for (int row = 0; row < clp_->numberRows(); ++row) watch_->duals_at_stop[row] = row % 3 * 1e3 - 1e3;
    const Claim lies[] = {Claim::kInfeasible, Claim::kCutOff, Claim::kFailed};
    return lies[(clp_->numberIterations() + clp_->numberRows()) % std::size(lies)];
  }
  if (clp_->isProvenOptimal()) return Claim::kOptimal;
  if (clp_->isProvenPrimalInfeasible()) return Claim::kInfeasible;
  if (watch_->cut_off) return Claim::kCutOff;
  const bool stopped = limits.stop != nullptr && *limits.stop;
  return stopped || clp_->numberIterations() >= limits.iterations ? Claim::kLimit : Claim::kFailed;
}

int Simplex::iterations() const { return clp_->numberIterations(); }

std::span<const double> Simplex::point() const {
  return {clp_->primalColumnSolution(), static_cast<std::size_t>(clp_->numberColumns())};
}

std::vector<double> Simplex::duals() const {
  std::vector<double> duals = watch_->duals_at_stop;
  if (duals.empty()) duals.assign(clp_->dualRowSolution(), clp_->dualRowSolution() + clp_->numberRows());
  for (double& dual : duals) dual /= cost_scale_;
  return duals;
}

std::vector<double> Simplex::ray() const {
  const double* ray = clp_->internalRay();
  if (ray == nullptr || !clp_->isProvenPrimalInfeasible()) return {};
  return {ray, ray + clp_->numberRows()};
}

}  // namespace domp::lp
