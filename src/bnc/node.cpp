#include "bnc/node.hpp"

namespace domp::bnc {

const std::vector<NodeSelection>& node_selections() {
  static const std::vector<NodeSelection> selections = {
      {"plunging", [](const Node& node) { return node.bound; }, true},
      {"best-bound", [](const Node& node) { return node.bound; }, false},
      {"best-estimate", [](const Node& node) { return node.estimate; }, false},
      {"depth-first", [](const Node& node) { return -static_cast<double>(node.depth); }, false},
  };
  return selections;
}

}  // namespace domp::bnc
