// One thread's relaxation, and the steps that it can take on a subproblem.
#pragma once

#include <memory>
#include <vector>

#include "bnc/backoff.hpp"
#include "bnc/cut_pool.hpp"
#include "bnc/debug_solution.hpp"
#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "bnc/pseudo_costs.hpp"
#include "bnc/scoreboard.hpp"
#include "bnc/settings.hpp"

namespace domp::bnc {

/// What the workers share while they work on one formulation.
struct Shared {
  const Goal& goal;
  const Formulation& formulation;
  const Settings& settings;
  Scoreboard& scoreboard;
  Monitor& monitor;
  DebugSolution debug = DebugSolution(goal, formulation, scoreboard);
  CutPool pool = CutPool(settings.pool_capacity);
  PseudoCosts pseudo_costs = {};
};

/// A node while it is worked on.
struct Subproblem {
  Domain domain;
  int depth = 0;
  double bound = -lp::kInfinity;   ///< the best one known, its ancestors' included
  double value = -lp::kInfinity;   ///< the last relaxation's own bound
  std::vector<double> point = {};  ///< the last relaxation's optimum; empty if it failed
  bool solved = false;             ///< closed by evaluation, and not by its bound
  bool can_improve = false;        ///< the relaxation is iterative, and asks for another turn
};

/// Each step keeps the subproblem's bound valid, and does nothing once the subproblem is done.
class Worker {
 public:
  Worker(Shared& shared, int index);

  [[nodiscard]] Shared& shared() const { return shared_; }
  [[nodiscard]] Relaxation& relaxation() const { return *relaxation_; }
  /// The relaxation's own sources, and then those of the formulation.
  [[nodiscard]] std::span<const CandidateSource* const> candidate_sources() const { return sources_; }
  /// Over the nodes below the root.
  [[nodiscard]] Backoff& probing() { return probing_; }
  [[nodiscard]] int index() const { return index_; }
  [[nodiscard]] Cutoff cutoff() const;
  /// Whether nothing in it is still wanted.
  [[nodiscard]] bool is_closed(const Subproblem& node) const;
  [[nodiscard]] bool is_done(const Subproblem& node) const {
    return is_closed(node) || shared_.monitor.stopped();
  }

  /// Propagates, solves the relaxation, and fixes columns by its proof.
  void relax(Subproblem& node);
  /// Adds a round of cuts, or of lazy rows only, and relaxes again. Returns whether it found any.
  bool separate(Subproblem& node, bool lazy_only);
  /// Likewise with the cuts of the pool.
  bool take_from_pool(Subproblem& node);
  /// Bounds the part of the domain that the changes and the clause leave, and fixes columns of the whole
  /// domain by the proof. The domain must lie within that of the last relax().
  double trial(Domain& domain, const Changes& changes, int iterations, std::string_view component,
               const Clause& clause = nullptr);
  /// Relaxation::shave(), under the same condition.
  bool shave(Domain& domain, int lane, std::string_view component);
  void propagate(Domain& domain);
  /// Closes a subproblem whose decisions are all fixed, or that the finisher can enumerate.
  void try_to_finish(Subproblem& node);
  /// Runs the heuristics from the point. In the tree they run ever more rarely while they fail.
  void look_for_solutions(const Subproblem& node);

 private:
  void solve_once(Subproblem& node);
  void offer_if_integral(Point point);
  double fix_by_proof(const lp::Proof& proof, Domain& domain);
  bool add_and_relax(Subproblem& node, const std::vector<lp::SharedRow>& cuts);

  Shared& shared_;
  int index_;
  std::unique_ptr<Relaxation> relaxation_;
  std::vector<const CandidateSource*> sources_;
  Random random_;
  Backoff heuristics_;
  Backoff probing_;
};

}  // namespace domp::bnc
