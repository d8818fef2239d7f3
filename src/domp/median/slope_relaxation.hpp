// The slope bound as the tree sees it: it bounds a node, finishes it if little is left, shaves its corridor,
// and offers the branches.
#pragma once

#include <memory>
#include <vector>

#include "bnc/monitor.hpp"
#include "bnc/relaxation.hpp"
#include "domp/median/priced_enumeration.hpp"
#include "domp/median/shaving.hpp"
#include "domp/median/slope_formulation.hpp"

namespace domp::median {

class SlopeRelaxation : public bnc::Relaxation {
 public:
  SlopeRelaxation(std::shared_ptr<const SlopeModel> model, const SlopeOptions& options,
                  bnc::Scoreboard& scoreboard, bnc::Monitor& monitor);

  bnc::Evaluation solve(const bnc::Domain& domain, bnc::Cutoff cutoff, int depth) override;
  bnc::Evaluation trial(const bnc::Domain& domain, bnc::Cutoff cutoff, int iterations) override;
  bool shave(int lane, bnc::Cutoff cutoff, bnc::Domain& domain) override;
  [[nodiscard]] std::span<const double> point() const override { return point_; }
  [[nodiscard]] const lp::Proof* proof() const override { return has_proof_ ? &proof_ : nullptr; }
  [[nodiscard]] std::vector<const bnc::CandidateSource*> candidate_sources() const override {
    return {&by_counts_, &by_neighbourhoods_, &by_sites_};
  }
  [[nodiscard]] bool works_in_stages() const override { return true; }
  [[nodiscard]] std::shared_ptr<const bnc::WarmStart> save() const override { return start_; }
  void load(const bnc::WarmStart& state) override;

  /// What the last solve() with a point has proved, besides proof(): a solution's objective is at least the
  /// proof's value at its sites, plus what its groups are charged above their prices.
  [[nodiscard]] const CostTransform& transform() const { return transform_; }
  [[nodiscard]] std::span<const double> prices() const { return prices_; }

 private:
  struct Start : bnc::WarmStart, std::enable_shared_from_this<Start> {
    DualState state;
  };

  [[nodiscard]] double target(bnc::Cutoff cutoff) const {
    return std::min<double>(cutoff, infeasible_above_);
  }
  bool enumerate(const bnc::Domain& domain, double gap, bool at_root);
  void set_point(const bnc::Domain& domain);
  void choose_kind_of_branch(const bnc::Domain& domain, int depth, double gap);

  std::shared_ptr<const SlopeModel> model_;
  SlopeOptions options_;
  bnc::Monitor& monitor_;
  double infeasible_above_;
  SlopeDual dual_;
  Shaver shaver_;
  PricedEnumeration enumeration_;
  double enumerable_gap_;  ///< about the widest that the enumeration closes within its work
  int root_stages_ = 0;
  std::shared_ptr<const Start> start_ = std::make_shared<Start>();

  std::vector<double> point_;
  lp::Proof proof_;
  bool has_proof_ = false;
  CostTransform transform_;
  std::vector<double> prices_;
  std::vector<bnc::Disjunction> count_splits_;  ///< while there are any, the other kinds offer nothing
  bnc::CandidateFunction by_counts_;
  bnc::CandidateFunction by_neighbourhoods_;
  bnc::CandidateFunction by_sites_;
};

}  // namespace domp::median
