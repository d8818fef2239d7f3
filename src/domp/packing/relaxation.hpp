// The packing method's relaxation. Each call is one stage of a descent.
#pragma once

#include <memory>
#include <optional>

#include "bnc/monitor.hpp"
#include "bnc/relaxation.hpp"
#include "bnc/scoreboard.hpp"
#include "domp/packing/descent.hpp"
#include "domp/packing/splits.hpp"

namespace domp::packing {

class PackingRelaxation : public bnc::Relaxation {
 public:
  PackingRelaxation(std::shared_ptr<const SortedCosts> sorted, bool fixes, std::uint64_t seed,
                    bnc::Scoreboard& scoreboard, bnc::Monitor& monitor);

  bnc::Evaluation solve(const bnc::Domain& domain, bnc::Cutoff cutoff, int depth) override;
  bnc::Evaluation trial(const bnc::Domain& domain, bnc::Cutoff cutoff, int iterations) override;
  /// For the sites it is SiteVectors::sample(), which rounds better than the shares do.
  [[nodiscard]] std::span<const double> point() const override { return point_; }
  [[nodiscard]] const lp::Proof* proof() const override { return nullptr; }
  [[nodiscard]] std::vector<const bnc::CandidateSource*> candidate_sources() const override {
    return {&site_splits_, &cost_splits_};
  }
  [[nodiscard]] bool works_in_stages() const override { return true; }
  [[nodiscard]] std::shared_ptr<const bnc::WarmStart> save() const override;
  void load(const bnc::WarmStart& state) override;

 private:
  struct State : bnc::WarmStart {
    SiteVectors vectors;
    std::vector<SavedSlopes> slopes;
  };

  /// Nothing if the domain has no solution, or just one.
  std::optional<Stage> run_stage(const bnc::Domain& domain, int depth);
  [[nodiscard]] double bound_of(const Stage& stage, const bnc::Domain& domain) const;
  [[nodiscard]] bnc::Evaluation settle(const bnc::Domain& domain);
  [[nodiscard]] bool deserves_a_stage(const Stage& stage, double limit, bool at_root);
  void rate_sites(const Stage& stage);
  void round(const bnc::Domain& domain);
  void collect_sites(const bnc::Domain& domain, std::vector<bnc::Disjunction>& candidates) const;
  void collect_costs(const bnc::Domain& domain, std::vector<bnc::Disjunction>& candidates) const;

  std::shared_ptr<const SortedCosts> sorted_;
  bool fixes_;
  bnc::Scoreboard& scoreboard_;
  bnc::Monitor& monitor_;
  bnc::Random random_;
  bnc::CandidateFunction site_splits_;
  bnc::CandidateFunction cost_splits_;

  State state_;
  ClientLists lists_;
  Bands bands_;
  std::unique_ptr<Slopes> slopes_;
  Descent descent_;
  int stages_ = 0;  ///< of this node
  double best_ = -lp::kInfinity;
  double last_estimate_ = -lp::kInfinity;
  std::vector<double> point_;
  std::vector<double> priorities_;  ///< per site of the vectors
  double gap_ = 0;
  double rounded_ = lp::kInfinity;  ///< the objective of the last point's greatest sites
};

}  // namespace domp::packing
