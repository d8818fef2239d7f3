// A tree that is being searched, as the threads outside it see it, and those who may share its work.
#pragma once

#include <memory>
#include <vector>

#include "bnc/node_queue.hpp"
#include "bnc/translation.hpp"

namespace domp::bnc {

/// Thread-safe.
struct OpenTree {
  const Goal& goal;
  const Translation& translation;
  Scoreboard& scoreboard;  ///< the search's own: with a target or with stand-ins, it is not that of the solve
  NodeQueue& queue;
  Monitor& monitor;
  Node root;  ///< with the bound and the warm start that the root has ended with

  /// The subproblems as children of the root. One without a warm start of its own takes the root's.
  [[nodiscard]] std::vector<Node> adopt(const Branches& branches) const;
};

/// The open part of a tree at one moment.
struct OpenParts {
  std::vector<Node> here;
  std::vector<Branches> elsewhere = {};
};

/// Other processes that work on the same tree. The keeper makes these calls one at a time.
class Peers {
 public:
  virtual ~Peers() = default;
  /// The tree is open until leave(). `start` has all of its frontier but the subproblems.
  virtual void enter(const OpenTree& tree, const Frontier& start) = 0;
  /// Between those two calls. Afterwards the tree's scoreboard has every solution that has pruned anything.
  [[nodiscard]] virtual OpenParts gather() = 0;
  virtual void leave() = 0;
};

}  // namespace domp::bnc
