#include "bnc/node.hpp"

namespace domp::bnc {

Domain domain_of(const Node& node, Domain root) {
  for (const Path* link = node.path.get(); link != nullptr; link = link->parent.get()) {
    root.apply(link->changes);
    for (const Clause& clause : link->clauses) root.require(clause);
  }
  return root;
}

const NodeSelection& depth_first() {
  static const NodeSelection selection = {"depth-first",
                                          [](const Node& node) { return -static_cast<double>(node.depth); }};
  return selection;
}

const std::vector<NodeSelection>& node_selections() {
  static const std::vector<NodeSelection> selections = {
      {.name = "plunging", .key = [](const Node& node) { return node.bound; }, .plunges = true},
      {.name = "best-bound", .key = [](const Node& node) { return node.bound; }},
      {.name = "best-estimate",
       .key = [](const Node& node) { return node.estimate; },
       .reads_estimate = true},
      depth_first(),
  };
  return selections;
}

}  // namespace domp::bnc
