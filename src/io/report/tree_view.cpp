#include "io/report/tree_view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <unordered_map>

#include "io/report/chart.hpp"
#include "io/report/markup.hpp"

namespace domp::io {
namespace {

// Each leaf then has room for its dot, and each bar is a few pixels wide.
constexpr int kMostLeaves = 100;
constexpr int kMostDepthBars = 120;
// A picture that is a long chain has few leaves, so its nodes have a limit too.
constexpr std::size_t kMostGlyphs = 1500;
constexpr std::string_view kSubtreeColour = "#8fa3b8";

struct Forest {
  std::vector<int> roots;
  std::vector<std::vector<int>> children;
  std::vector<int> size;
  std::vector<int> deepest;
};

// Ids may begin anew with each tree, so a parent is the latest node of its id. A thread may also report a
// child before another has reported its parent; such a child waits for the next node of that id.
std::vector<int> find_parents(const std::vector<History::Node>& nodes) {
  std::vector<int> parents(nodes.size(), -1);
  std::unordered_map<std::int64_t, int> latest;
  std::unordered_multimap<std::int64_t, int> waiting;
  for (int index = 0; index < std::ssize(nodes); ++index) {
    const History::Node& node = nodes[index];
    const auto parent = latest.find(node.parent);
    if (parent != latest.end() && nodes[parent->second].depth < node.depth) {
      parents[index] = parent->second;
    } else if (node.parent >= 0) {
      waiting.emplace(node.parent, index);
    }
    for (auto [child, end] = waiting.equal_range(node.id); child != end; ++child) {
      if (node.depth < nodes[child->second].depth) parents[child->second] = index;
    }
    waiting.erase(node.id);
    latest[node.id] = index;
  }
  return parents;
}

Forest grow_forest(const std::vector<History::Node>& nodes) {
  const std::vector<int> parents = find_parents(nodes);
  Forest forest{{}, std::vector<std::vector<int>>(nodes.size()), std::vector<int>(nodes.size(), 1), {}};
  for (int node = 0; node < std::ssize(nodes); ++node) {
    (parents[node] < 0 ? forest.roots : forest.children[parents[node]]).push_back(node);
    forest.deepest.push_back(nodes[node].depth);
  }
  std::vector<int> order = forest.roots;
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const int child : forest.children[order[next]]) order.push_back(child);
  }
  for (auto node = order.rbegin(); node != order.rend(); ++node) {
    const int parent = parents[*node];
    if (parent < 0) continue;
    forest.size[parent] += forest.size[*node];
    forest.deepest[parent] = std::max(forest.deepest[parent], forest.deepest[*node]);
  }
  return forest;
}

std::vector<TreeGlyph> choose_glyphs(Forest forest, int most_leaves) {
  if (std::ssize(forest.roots) > most_leaves) {
    std::stable_sort(forest.roots.begin(), forest.roots.end(),
                     [&](int a, int b) { return forest.size[a] > forest.size[b]; });
    forest.roots.resize(most_leaves);
    std::sort(forest.roots.begin(), forest.roots.end());
  }
  std::vector<TreeGlyph> glyphs;
  std::priority_queue<std::pair<int, int>> largest;
  const auto add = [&](int node, int parent) {
    if (forest.size[node] > 1) largest.emplace(forest.size[node], static_cast<int>(glyphs.size()));
    glyphs.push_back({node, parent, forest.size[node], forest.deepest[node], forest.size[node] > 1});
  };
  for (const int root : forest.roots) add(root, -1);
  for (auto leaves = std::ssize(glyphs); !largest.empty() && glyphs.size() < kMostGlyphs; largest.pop()) {
    const int glyph = largest.top().second;
    const std::vector<int>& children = forest.children[glyphs[glyph].node];
    leaves += std::ssize(children) - 1;
    if (leaves > most_leaves) break;
    glyphs[glyph].collapsed = false;
    // The children are smaller than their parent, so it stays on top of the queue.
    for (const int child : children) add(child, glyph);
  }
  return glyphs;
}

std::string_view kind_colour(const History& history, int kind) {
  const std::string& name = history.kinds()[kind];
  return name == "pruned" ? "#b4bcc6" : series_colour(kind);
}

void add_kind_legend(const History& history, Chart& chart) {
  for (int kind = 0; kind < std::ssize(history.kinds()); ++kind)
    chart.legend(history.kinds()[kind], kind_colour(history, kind));
}

std::string tree_picture(const History& history, const std::vector<TreeGlyph>& glyphs) {
  int deepest = 1;
  for (const TreeGlyph& glyph : glyphs) deepest = std::max(deepest, glyph.deepest);
  Chart chart("The search tree", Axis("", -0.01, 1.01),
              Axis("depth", 0, deepest, Axis::Scale::kWholeNumbers).padded(),
              std::clamp(40 * deepest, 80, 440));
  chart.hang();
  const auto place = [&](const TreeGlyph& glyph) {
    return Point{glyph.x, 1.0 * history.nodes()[glyph.node].depth};
  };
  for (const TreeGlyph& glyph : glyphs) {
    if (glyph.parent >= 0) chart.line(place(glyphs[glyph.parent]), place(glyph), "#9aa3ad");
    if (!glyph.collapsed) continue;
    chart.triangle(place(glyph), glyph.deepest, 0.9 * glyph.width, kSubtreeColour,
                   fmt::format("{} nodes, down to depth {}", readable(glyph.size), glyph.deepest));
  }
  for (const TreeGlyph& glyph : glyphs) {
    const History::Node& node = history.nodes()[glyph.node];
    chart.dot(place(glyph), kind_colour(history, node.kind),
              fmt::format("node {}: {}, bound {}, {} below it", node.id, history.kinds()[node.kind],
                          readable(node.bound), readable(glyph.size - 1)));
  }
  add_kind_legend(history, chart);
  return chart.svg();
}

std::string depth_picture(const History& history) {
  const int depths = static_cast<int>(history.depths().size());
  const int per_bar = (depths + kMostDepthBars - 1) / kMostDepthBars;
  std::vector<std::vector<double>> bars((depths + per_bar - 1) / per_bar,
                                        std::vector<double>(history.kinds().size()));
  for (int depth = 0; depth < depths; ++depth) {
    for (const auto& [kind, count] : history.depths()[depth]) bars[depth / per_bar][kind] += count;
  }
  double tallest = 0;
  for (const auto& bar : bars) tallest = std::max(tallest, std::accumulate(bar.begin(), bar.end(), 0.0));
  Chart chart("Nodes by depth",
              Axis("depth", -0.5, std::ssize(bars) * per_bar - 0.5, Axis::Scale::kWholeNumbers),
              Axis("nodes", 0, 1.05 * tallest, Axis::Scale::kWholeNumbers), 160);
  for (int bar = 0; bar < std::ssize(bars); ++bar) {
    const double left = (bar + 0.08) * per_bar - 0.5;
    double below = 0;
    for (int kind = 0; kind < std::ssize(bars[bar]); ++kind) {
      const double count = bars[bar][kind];
      if (count == 0) continue;
      chart.box({left, below}, {left + 0.84 * per_bar, below + count}, kind_colour(history, kind),
                fmt::format("{} {}", readable(count), history.kinds()[kind]));
      below += count;
    }
  }
  add_kind_legend(history, chart);
  return chart.svg();
}

}  // namespace

std::vector<TreeGlyph> lay_out_tree(const History& history, int most_leaves) {
  std::vector<TreeGlyph> glyphs = choose_glyphs(grow_forest(history.nodes()), most_leaves);
  // Half of the width is shared evenly among the leaves, so that each is seen, and half by their nodes.
  const auto is_leaf = [](const TreeGlyph& glyph) { return glyph.collapsed || glyph.size == 1; };
  double leaves = 0;
  double nodes = 0;
  for (const TreeGlyph& glyph : glyphs) {
    leaves += is_leaf(glyph) ? 1 : 0;
    nodes += is_leaf(glyph) ? glyph.size : 0;
  }
  for (auto glyph = glyphs.rbegin(); glyph != glyphs.rend(); ++glyph) {
    if (is_leaf(*glyph)) glyph->width = 0.5 / leaves + 0.5 * glyph->size / nodes;
    if (glyph->parent >= 0) glyphs[glyph->parent].width += glyph->width;
  }
  std::vector<double> next_left(glyphs.size());
  double next_root_left = 0;
  for (std::size_t index = 0; index < glyphs.size(); ++index) {
    TreeGlyph& glyph = glyphs[index];
    double& left = glyph.parent < 0 ? next_root_left : next_left[glyph.parent];
    glyph.x = left + glyph.width / 2;
    next_left[index] = left;
    left += glyph.width;
  }
  return glyphs;
}

std::string tree_view(const History& history) {
  const std::vector<TreeGlyph> glyphs = lay_out_tree(history, kMostLeaves);
  double all = 0;
  for (const auto& kinds : history.depths()) {
    for (const auto& [kind, count] : kinds) all += count;
  }
  double shown = 0;
  int roots = 0;
  bool collapsed = false;
  for (const TreeGlyph& glyph : glyphs) {
    shown += glyph.collapsed ? glyph.size : 1;
    roots += glyph.parent < 0 ? 1 : 0;
    collapsed |= glyph.collapsed;
  }
  std::string caption =
      fmt::format("Nodes: {}. Greatest depth: {}.", readable(all), history.depths().size() - 1);
  if (shown < all)
    caption += fmt::format(" The tree shows {} of the nodes; the bars count all.", readable(shown));
  if (roots > 1) caption += " Each restart has a root of its own.";
  if (collapsed)
    caption += " A triangle is a whole subtree: it reaches its deepest node, and widens with its size.";
  return fmt::format("<p>{}</p>\n{}{}", caption, tree_picture(history, glyphs),
                     history.depths().size() > 1 ? depth_picture(history) : "");
}

}  // namespace domp::io
