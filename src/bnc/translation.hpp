// Turns the nodes of one tree into conditions, and conditions into its nodes.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "bnc/conditions.hpp"
#include "bnc/formulation.hpp"
#include "bnc/node.hpp"

namespace domp::bnc {

/// The name of a model that has no translator.
inline constexpr std::string_view kModelOfDecisions = "decisions";
inline constexpr std::string_view kModelWithStandIns = "stand-ins";

/// Thread-safe. It refers to its arguments, and all that it does is relative to the root's domain.
class Translation {
 public:
  Translation(const Goal& goal, const Formulation& formulation, const Domain& root);

  [[nodiscard]] std::string_view model() const;
  /// All that the root's domain says. It must not be empty.
  [[nodiscard]] Conditions describe_root() const;
  /// Nodes of which none lies below another. The first branch stands for the root, and has no conditions.
  /// Their warm starts come along as far as the spare memory allows.
  [[nodiscard]] Branches describe(std::span<const Node> nodes, double spare_bytes) const;

  /// Appends what the conditions take from the root. Returns whether the model can express them all.
  bool impose(const Conditions& conditions, Path& path) const;
  /// A node for each subproblem, with its path, bound, depth and any warm start. Siblings that the model
  /// cannot tell apart would each be searched whole, so their parent takes their place.
  [[nodiscard]] std::vector<Node> nodes_for(const Branches& branches) const;

 private:
  [[nodiscard]] Conditions describe(std::span<const int> columns, const Domain& domain) const;
  void describe(std::span<const Clause> clauses, Conditions& conditions) const;
  [[nodiscard]] std::span<const int> members_of(const int& column) const;
  /// Applies the changes, notes how to undo them, and returns what they add.
  Conditions descend(const Path& path, Domain& domain, Changes& undo) const;
  bool impose_decisions(const Conditions& conditions, Path& path) const;
  [[nodiscard]] int column_of(int decision) const;

  const Goal& goal_;
  const Translator* translator_;
  bool takes_clauses_;
  const Domain& root_;
  std::vector<std::vector<int>> members_;  ///< per column, what it stands in for; empty without stand-ins
};

}  // namespace domp::bnc
