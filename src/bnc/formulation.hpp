// What a search is for, and the model that it works on.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bnc/plugins.hpp"
#include "bnc/relaxation.hpp"
#include "bnc/translator.hpp"
#include "lp/model.hpp"

namespace domp::bnc {

/// The part of a problem that no restart changes. A solution is a choice of binary *decisions*, which are
/// the first columns of every model. The tree never takes a relaxation's word for a solution: it evaluates
/// the decisions, and closes a node only on its bound or when all of them are fixed.
struct Goal {
  int decisions = 0;
  /// The exact objective of the decisions that are 1; infinite if they are not feasible. Thread-safe.
  std::function<double(std::span<const int>)> evaluate;
  std::vector<std::shared_ptr<const PrimalHeuristic>> heuristics;
  std::shared_ptr<const Finisher> finisher;
  /// If set, the search throws std::logic_error at the first step that wrongly loses this solution.
  std::optional<std::vector<int>> debug_solution;
  /// For a search that only asks whether a reduced problem has a solution, with an objective of its own: per
  /// decision of the problem, the one that stands in for it here, or -1. The stand-ins of each solution up to
  /// Settings::target are a solution here.
  std::vector<int> stand_ins;
};

struct RestartRequest {
  Point point;  ///< the root relaxation's optimum
  const Domain& domain;
  double bound = 0;
  Cutoff cutoff;
  bool stalled = false;                    ///< the root has stopped improving, and branching is next
  const Relaxation* relaxation = nullptr;  ///< the root's, which this formulation has made
};

/// A relaxation of the problem: each solution of at most the cutoff has a feasible point in the model, with
/// the same decisions and no greater objective. Every plug-in must keep that point.
struct Formulation {
  std::shared_ptr<const lp::Model> model;
  /// Makes one worker's relaxation. If empty, that is the model's LP.
  std::function<std::unique_ptr<Relaxation>()> make_relaxation;
  /// How far a point may lie outside a column's bounds and count as inside. An LP needs some room; where
  /// points are exact and a column holds small costs, it must be 0.
  double tolerance = kIntegrality;
  /// Whether the relaxation enforces the clauses of a domain, which must be over the decisions.
  bool takes_clauses = false;

  std::vector<std::shared_ptr<const Propagator>> propagators;
  std::vector<std::shared_ptr<const Fixer>> fixers;
  std::vector<std::shared_ptr<const Separator>> separators;
  std::vector<std::shared_ptr<const CandidateSource>> candidate_sources;
  std::shared_ptr<const Prober> prober;

  /// Asked at the root after each step. It may return a smaller or tighter model to go on with.
  std::function<std::optional<Formulation>(const RestartRequest&)> restart;
  /// The point of a solution, or nothing if the model has dropped it. Needed for Goal::debug_solution; if
  /// it is empty, the model must have no columns but the decisions.
  std::function<std::optional<std::vector<double>>(std::span<const int>)> encode;
  /// Without one, a node that is saved or shared keeps only its decisions.
  std::shared_ptr<const Translator> translator;
};

}  // namespace domp::bnc
