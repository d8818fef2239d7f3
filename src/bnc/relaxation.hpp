// How a worker bounds a node. The default is the LP; a formulation may bring its own.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "bnc/cutoff.hpp"
#include "bnc/domain.hpp"
#include "bnc/plugins.hpp"
#include "lp/model.hpp"

namespace domp::bnc {

/// What a node keeps in order to continue from its parent: a basis and its cuts, or multipliers.
class WarmStart {
 public:
  virtual ~WarmStart() = default;
};

struct Evaluation {
  /// No solution in the domain is below min(bound, the next value above the cutoff), whatever happened.
  double bound = -lp::kInfinity;
  /// Whether point() is the relaxation's optimum, or near enough to branch on.
  bool has_point = false;
  /// From solve() only: another call would go on from here, and is worth making before the node is split.
  bool can_improve = false;
  /// From solve() only: bounds that every solution in the domain of at most the cutoff satisfies.
  Changes reductions = {};
};

/// Each worker owns one, so it needs no locks.
class Relaxation {
 public:
  virtual ~Relaxation() = default;

  /// Bounds a node of the given depth, from the current state. It may stop once the bound is above `cutoff`.
  virtual Evaluation solve(const Domain& domain, Cutoff cutoff, int depth) = 0;
  /// Bounds a part of the domain of the last solve(), for probing and strong branching.
  virtual Evaluation trial(const Domain& domain, Cutoff cutoff, int iterations) = 0;
  /// Removes from a part of the domain of the last solve() whatever of a prober's lane is above the cutoff.
  /// Returns false if it has no such means, and the tree then makes trials of the prober's disjunctions.
  virtual bool shave(int /*lane*/, Cutoff /*cutoff*/, Domain& /*domain*/) { return false; }

  /// A value per column, from the last solve() or trial().
  [[nodiscard]] virtual std::span<const double> point() const = 0;
  /// From the last solve() or trial(), and valid in the domain of the last solve(). Null if there is none.
  [[nodiscard]] virtual const lp::Proof* proof() const = 0;

  /// Its own guess at the relaxation's value in the last solve() or trial(). Strong branching compares these,
  /// where a short trial proves too little to tell the candidates apart.
  [[nodiscard]] virtual std::optional<double> estimate() const { return std::nullopt; }

  /// They offer disjunctions from what the last solve() saw beyond its point, and live as long as the
  /// relaxation.
  [[nodiscard]] virtual std::vector<const CandidateSource*> candidate_sources() const { return {}; }
  /// Whether each solve() is one stage of a longer ascent, which Evaluation::can_improve alone prolongs.
  /// Otherwise the tree also solves again when fixing has cut off the point.
  [[nodiscard]] virtual bool works_in_stages() const { return false; }

  /// The state may be loaded into another worker's relaxation. It may be null, if there is none to keep.
  [[nodiscard]] virtual std::shared_ptr<const WarmStart> save() const = 0;
  virtual void load(const WarmStart& state) = 0;

  /// Called only if the formulation has separators.
  virtual void add_cuts(std::span<const lp::SharedRow> /*cuts*/) {}
  /// Ages the cuts that are slack at the last solve(), and drops those that are older than `age`.
  virtual void retire_cuts(int /*age*/) {}
};

}  // namespace domp::bnc
