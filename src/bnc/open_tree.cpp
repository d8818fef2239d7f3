#include "bnc/open_tree.hpp"

#include <algorithm>

namespace domp::bnc {

std::vector<Node> OpenTree::adopt(const Branches& branches) const {
  std::vector<Node> nodes = translation.nodes_for(branches);
  for (Node& node : nodes) {
    node.id = monitor.counters().node_ids++;
    node.parent = root.id;
    node.bound = node.estimate = std::max(node.bound, root.bound);
    if (!node.warm_start) node.warm_start = root.warm_start;
  }
  return nodes;
}

}  // namespace domp::bnc
