#include "bnc/lp_relaxation.hpp"

#include <cstdint>
#include <utility>

#include "lp/solver.hpp"

namespace domp::bnc {
namespace {

/// Basis statuses at two bits each.
class PackedStatuses {
 public:
  explicit PackedStatuses(const std::vector<lp::BasisStatus>& statuses)
      : size_(statuses.size()), bytes_((size_ + 3) / 4, 0) {
    for (std::size_t index = 0; index < size_; ++index) {
      bytes_[index / 4] |= static_cast<unsigned>(statuses[index]) << (index % 4 * 2);
    }
  }

  [[nodiscard]] std::vector<lp::BasisStatus> unpack() const {
    std::vector<lp::BasisStatus> statuses(size_);
    for (std::size_t index = 0; index < size_; ++index) {
      statuses[index] = static_cast<lp::BasisStatus>((bytes_[index / 4] >> (index % 4 * 2)) & 3U);
    }
    return statuses;
  }

 private:
  std::size_t size_;
  std::vector<std::uint8_t> bytes_;
};

struct LpWarmStart : WarmStart {
  LpWarmStart(const lp::Solver& solver, std::vector<int> cut_ages)
      : columns(solver.basis().columns),
        rows(solver.basis().rows),
        cuts(solver.cuts()),
        ages(std::move(cut_ages)) {}

  PackedStatuses columns;
  PackedStatuses rows;
  std::vector<lp::SharedRow> cuts;
  std::vector<int> ages;
};

class LpRelaxation : public Relaxation {
 public:
  LpRelaxation(std::shared_ptr<const lp::Model> model, const Settings& settings, Monitor& monitor)
      : solver_(std::move(model)), monitor_(monitor) {
    limits_.stop = monitor.stop_flag();
    limits_.inject_failure = settings.inject_lp_failure;
  }

  Evaluation solve(const Domain& domain, Cutoff cutoff, int /*depth*/) override {
    limits_.cutoff = cutoff;
    limits_.iterations = std::numeric_limits<int>::max();
    return book(solver_.solve(domain.lower(), domain.upper(), limits_));
  }

  Evaluation trial(const Domain& domain, Cutoff cutoff, int iterations) override {
    limits_.cutoff = cutoff;
    limits_.iterations = iterations;
    return book(solver_.solve_within_focus(domain.lower(), domain.upper(), limits_));
  }

  [[nodiscard]] std::span<const double> point() const override { return solver_.point(); }
  [[nodiscard]] const lp::Proof* proof() const override {
    return solver_.proof().constant == -lp::kInfinity ? nullptr : &solver_.proof();
  }

  [[nodiscard]] std::shared_ptr<const WarmStart> save() const override {
    return std::make_shared<LpWarmStart>(solver_, ages_);
  }

  void load(const WarmStart& state) override {
    const auto& start = static_cast<const LpWarmStart&>(state);
    solver_.load(start.cuts, {start.columns.unpack(), start.rows.unpack()});
    ages_ = start.ages;
  }

  void add_cuts(std::span<const lp::SharedRow> cuts) override {
    solver_.add_cuts(cuts);
    ages_.insert(ages_.end(), cuts.size(), 0);
  }

  void retire_cuts(int age) override {
    const lp::Basis& old = solver_.basis();
    const auto model_rows = std::ssize(old.rows) - std::ssize(ages_);
    lp::Basis basis = {old.columns, {old.rows.begin(), old.rows.begin() + model_rows}};
    std::vector<lp::SharedRow> cuts;
    std::vector<int> ages;
    for (std::size_t cut = 0; cut < ages_.size(); ++cut) {
      // Only a row whose slack is basic can leave without spoiling the basis.
      const lp::BasisStatus status = old.rows[model_rows + cut];
      const int new_age = status == lp::BasisStatus::kBasic ? ages_[cut] + 1 : 0;
      if (new_age > age) continue;
      cuts.push_back(solver_.cuts()[cut]);
      ages.push_back(new_age);
      basis.rows.push_back(status);
    }
    solver_.load(cuts, std::move(basis));
    ages_ = std::move(ages);
  }

 private:
  Evaluation book(const lp::Solved& solved) {
    monitor_.counters().lp_iterations += solved.iterations;
    return {solved.bound, solved.outcome == lp::Outcome::kOptimal};
  }

  lp::Solver solver_;
  Monitor& monitor_;
  lp::Limits limits_;
  std::vector<int> ages_;
};

}  // namespace

std::unique_ptr<Relaxation> make_lp_relaxation(std::shared_ptr<const lp::Model> model,
                                               const Settings& settings, Monitor& monitor) {
  return std::make_unique<LpRelaxation>(std::move(model), settings, monitor);
}

}  // namespace domp::bnc
