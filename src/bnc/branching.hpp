// Branching rules: each is a function that picks one candidate. docs/dev/branching-rule.md adds one.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "bnc/plugins.hpp"
#include "bnc/pseudo_costs.hpp"
#include "bnc/settings.hpp"

namespace domp::bnc {

struct Candidate {
  Disjunction disjunction;
  int source = 0;  ///< the index of its CandidateSource

  [[nodiscard]] BranchKey key() const { return {source, disjunction.key, disjunction.fraction}; }
};

/// What a rule may ask about the node.
class BranchingContext {
 public:
  virtual ~BranchingContext() = default;

  /// Never empty.
  [[nodiscard]] virtual std::span<const Candidate> candidates() const = 0;
  [[nodiscard]] virtual const PseudoCosts& pseudo_costs() const = 0;
  [[nodiscard]] virtual const Settings& settings() const = 0;
  /// Strong branching: bounds both sides, and records the pseudo-costs. A side that is cut off gains
  /// infinity, and so do both once the search is stopped.
  virtual Gains try_sides(std::size_t candidate) = 0;
  /// The product rule, which prefers a gain on both sides to a large one on one side.
  [[nodiscard]] virtual double score(const Gains& gains) const = 0;
};

struct BranchingRule {
  std::string_view name;
  /// Returns the index of a candidate.
  std::size_t (*choose)(BranchingContext& node);
};

[[nodiscard]] const std::vector<BranchingRule>& branching_rules();

/// The index of the first candidate with the highest merit(index).
template <typename Merit>
std::size_t best_candidate(const BranchingContext& node, Merit merit) {
  std::size_t best = 0;
  double best_merit = -lp::kInfinity;
  for (std::size_t index = 0; index < node.candidates().size() && best_merit < lp::kInfinity; ++index) {
    const double value = merit(index);
    if (value <= best_merit) continue;
    best = index;
    best_merit = value;
  }
  return best;
}

}  // namespace domp::bnc
