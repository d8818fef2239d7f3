// OR-Library p-median graphs (Beasley, EJOR 21, 1985): "nodes edges p", then "i j cost" for each undirected
// edge. Every node is a client and a site, and the costs are the shortest paths.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <queue>
#include <span>

#include "domp/error.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// More lines of text than this are the rows of a table, not a title.
constexpr int kMostTitleLines = 10;
constexpr int kMiscountedEdges = 2;

struct Arc {
  int head = 0;
  double cost = 0;
};

using Graph = std::vector<std::vector<Arc>>;

/// The words of the next line that has any; the fourth is there to show a line that is too long.
using GraphLine = std::array<std::string_view, 4>;

GraphLine take_graph_line(std::string_view& text, Watch& watch) {
  GraphLine words;
  while (words[0].empty() && !text.empty()) {
    std::string_view line = take_line(text);
    watch.advance(line.size() + 1);
    for (std::string_view& word : words) word = take_word(line);
  }
  if (lower(words[0]) == "eof") {
    text = {};
    return {};
  }
  return words;
}

bool has_three_words(const GraphLine& words) { return !words[2].empty() && words[3].empty(); }

/// The line "nodes edges p", below any title.
GraphLine take_graph_header(std::string_view& text, Watch& watch) {
  GraphLine words = take_graph_line(text, watch);
  for (int line = 0; line < kMostTitleLines && !words[0].empty() && is_letter(words[0].front()); ++line) {
    words = take_graph_line(text, watch);
  }
  return words;
}

std::int64_t whole_at(const Source& source, std::string_view word, std::string_view what,
                      std::int64_t least) {
  const std::optional<std::int64_t> value = parse_integer(word);
  if (value && *value >= least) return *value;
  source.fail(word,
              fmt::format("{} is {}, but must be a whole number of at least {}", what, quote(word), least));
}

void add_edge(const Source& source, const GraphLine& words, Graph& graph) {
  if (!has_three_words(words)) source.fail(words[0], "an edge needs three numbers: two nodes and a cost");
  std::array<int, 2> ends{};
  for (std::size_t end = 0; end < ends.size(); ++end) {
    const std::int64_t node = whole_at(source, words[end], "a node", 1);
    if (node > std::ssize(graph)) {
      source.fail(words[end], fmt::format("node {} does not exist; the graph has {}", node, graph.size()));
    }
    ends[end] = static_cast<int>(node - 1);
  }
  const double cost = cost_at(source, words[2]);
  if (cost < 0) source.fail(words[2], "an edge cannot cost less than 0, or no path would be shortest");
  if (ends[0] == ends[1]) return;
  graph[ends[0]].push_back({ends[1], cost});
  graph[ends[1]].push_back({ends[0], cost});
}

/// Keeps the last of each repeated edge, as the published optima do, and returns the number dropped.
std::int64_t drop_repeated_edges(Graph& graph) {
  std::int64_t dropped = 0;
  std::vector<std::size_t> seen_from(graph.size(), graph.size());
  for (std::size_t node = 0; node < graph.size(); ++node) {
    std::vector<Arc> kept;
    for (auto arc = graph[node].rbegin(); arc != graph[node].rend(); ++arc) {
      if (seen_from[arc->head] != node) kept.push_back(*arc);
      seen_from[arc->head] = node;
    }
    dropped += std::ssize(graph[node]) - std::ssize(kept);
    graph[node] = std::move(kept);
  }
  return dropped / 2;
}

/// Dijkstra's algorithm from `start`, given the finished rows of all earlier nodes. Such a row holds every
/// path that goes on from its node, so it replaces the search beyond that node.
void find_paths(const Graph& graph, int start, std::span<const double> finished, std::vector<double>& row,
                Watch& watch) {
  using Label = std::pair<double, int>;
  std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
  const std::size_t size = graph.size();
  row.assign(size, kMissing);
  std::vector<double> reached(size, kMissing);  // by the search itself; `row` has what is settled
  reached[start] = 0;
  queue.emplace(0, start);
  while (!queue.empty()) {
    const auto [distance, node] = queue.top();
    queue.pop();
    if (distance >= row[node]) continue;
    watch.advance(size);
    if (node < start) {
      const std::span<const double> onward = finished.subspan(node * size, size);
      for (std::size_t end = 0; end < size; ++end) row[end] = std::min(row[end], distance + onward[end]);
      continue;
    }
    row[node] = distance;
    for (const Arc& arc : graph[node]) {
      const double length = distance + arc.cost;
      if (length >= std::min(row[arc.head], reached[arc.head])) continue;
      reached[arc.head] = length;
      queue.emplace(length, arc.head);
    }
  }
  // Real costs add up differently in the two directions; keep the matrix symmetric.
  for (int node = 0; node < start; ++node) row[node] = finished[node * size + start];
}

std::vector<double> shortest_paths(const Source& source, const Graph& graph) {
  std::vector<double> costs = reserve_costs(source, graph.size() * graph.size());
  std::vector<double> row;
  for (int start = 0; start < std::ssize(graph); ++start) {
    find_paths(graph, start, costs, row, source.watch());
    costs.insert(costs.end(), row.begin(), row.end());
  }
  return costs;
}

std::shared_ptr<const Costs> paths_on_demand(const Source& source, const Graph& graph) {
  std::vector<Road> roads;
  std::vector<int> nodes;
  for (int node = 0; node < std::ssize(graph); ++node) {
    nodes.push_back(node);
    for (const Arc& arc : graph[node]) {
      if (arc.head > node) roads.push_back({node, arc.head, arc.cost});
    }
  }
  try {
    return graph_costs(static_cast<int>(nodes.size()), roads, nodes, nodes);
  } catch (const InputError& error) {
    source.fail(error.what());
  }
}

}  // namespace

bool is_orlib(const Source& source) {
  std::string_view text = source.text();
  const GraphLine header = take_graph_header(text, source.watch());
  const std::int64_t nodes = parse_integer(header[0]).value_or(0);
  const std::optional<std::int64_t> edges = parse_integer(header[1]);
  if (!has_three_words(header) || nodes < 1 || !edges || !parse_integer(header[2])) return false;
  const auto is_node = [nodes](std::string_view word) {
    const std::int64_t node = parse_integer(word).value_or(0);
    return node >= 1 && node <= nodes;
  };
  std::int64_t lines = 0;
  std::int64_t fitting = 0;
  std::int64_t loops = 0;
  for (GraphLine words = take_graph_line(text, source.watch()); !words[0].empty();
       words = take_graph_line(text, source.watch())) {
    ++lines;
    if (has_three_words(words) && is_node(words[0]) && is_node(words[1])) ++fitting;
    if (words[0] == words[1]) ++loops;
  }
  if (2 * fitting < lines) return false;
  // Nor must a sound graph whose count of edges is off by a few.
  if (fitting == lines && loops == 0 && lines >= nodes - 1 && std::abs(lines - *edges) <= kMiscountedEdges)
    return true;
  // A graph that is cut short must not pass for a matrix of three columns. But a title or a tab, with the
  // wrong number of lines, speaks for a table.
  const bool bare =
      trim(source.text()).data() == header[0].data() && source.text().find('\t') == std::string_view::npos;
  return lines == *edges || (bare && *edges >= nodes - 1);
}

Contents read_orlib(Source& source, const ReadOptions& options) {
  std::string_view text = source.text();
  const GraphLine header = take_graph_header(text, source.watch());
  if (!has_three_words(header)) {
    source.fail(header[0].empty() ? source.text() : header[0],
                "a graph begins with three numbers: nodes, edges and p");
  }
  const std::int64_t nodes = whole_at(source, header[0], "the number of nodes", 1);
  const std::int64_t edges = whole_at(source, header[1], "the number of edges", 0);
  check_counts(source, header[0], nodes, nodes);
  Contents contents;
  contents.p = whole_at(source, header[2], "p", 1);
  contents.p_place = header[2];

  Graph graph(nodes);
  std::int64_t found = 0;
  for (GraphLine words = take_graph_line(text, source.watch()); !words[0].empty();
       words = take_graph_line(text, source.watch())) {
    add_edge(source, words, graph);
    ++found;
  }
  if (found != edges) {
    source.fail(header[1], fmt::format("the graph should have {}, but has {}; if this is a table of costs, "
                                       "give --format matrix",
                                       count_of(edges, "edge"), found));
  }
  const std::int64_t repeated = drop_repeated_edges(graph);
  if (graph.size() * graph.size() <= options.most_matrix_pairs) {
    contents.costs = shortest_paths(source, graph);
  } else {
    contents.on_demand = paths_on_demand(source, graph);
  }
  contents.client_ids = contents.site_ids = numbered_ids(nodes);
  source.note(fmt::format("read as orlib, with shortest paths over {}", count_of(edges, "edge")));
  if (repeated > 0)
    source.note(fmt::format("{} of an edge; the last cost counts", count_of(repeated, "repeat")));
  return contents;
}

}  // namespace domp::io
