// Pictures of the search tree that keep their size however many nodes it has.
#pragma once

#include <string>
#include <vector>

#include "io/report/history.hpp"

namespace domp::io {

/// A node of the picture: a node of the tree, or with `collapsed` its whole subtree.
struct TreeGlyph {
  int node = 0;     ///< an index into History::nodes()
  int parent = -1;  ///< an earlier glyph, or -1
  int size = 1;     ///< of the subtree
  int deepest = 0;  ///< the greatest depth in the subtree
  bool collapsed = false;
  double x = 0;  ///< the centre, between 0 and 1
  double width = 0;
};

/// Opens the largest subtrees first, until the picture is `most_leaves` wide. If there are more roots than
/// that, only those of the largest trees are kept.
[[nodiscard]] std::vector<TreeGlyph> lay_out_tree(const History& history, int most_leaves);

/// HTML with the tree and its nodes by depth. The history must have a node.
[[nodiscard]] std::string tree_view(const History& history);

}  // namespace domp::io
