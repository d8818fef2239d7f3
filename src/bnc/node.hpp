// An open node of the tree, and the rules that choose the next one.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "bnc/domain.hpp"
#include "bnc/pseudo_costs.hpp"
#include "bnc/relaxation.hpp"

namespace domp::bnc {

/// The bound changes from the root to a node. Siblings share all but the last link.
struct Path {
  std::shared_ptr<const Path> parent;
  Changes changes;
  std::vector<Clause> clauses = {};
};

/// The branching that made a node, so that the node's bound can update the pseudo-costs.
struct Origin {
  BranchKey branch;
  Side side = kDown;
  double parent_value = 0;
};

struct Node {
  std::int64_t id = 0;
  std::int64_t parent = -1;
  int depth = 0;
  double bound = -lp::kInfinity;
  double estimate = -lp::kInfinity;  ///< a guess at the best solution below it
  std::shared_ptr<const Path> path;
  std::shared_ptr<const WarmStart> warm_start;
  std::optional<Origin> origin;
};

/// The root's domain with the changes of the node's path.
[[nodiscard]] Domain domain_of(const Node& node, Domain root);

struct NodeSelection {
  std::string_view name;
  /// The open node with the least key is next; among equals, the newest.
  double (*key)(const Node& node);
  /// Whether a worker goes on with a child of its node while that child's bound is good.
  bool plunges = false;
  /// Whether the key reads Node::estimate, which is then worth computing in full.
  bool reads_estimate = false;
};

/// The rule that keeps the fewest nodes open.
[[nodiscard]] const NodeSelection& depth_first();
[[nodiscard]] const std::vector<NodeSelection>& node_selections();

}  // namespace domp::bnc
