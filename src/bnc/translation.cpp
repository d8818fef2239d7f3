#include "bnc/translation.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace domp::bnc {
namespace {

/// Paths are freed by recursion, so one that grows to so many links starts afresh with all their changes.
constexpr int kLongestPath = 1000;
/// So many numbers of warm starts make about 200 MB of text, in a few seconds.
constexpr double kMostStartNumbers = 3e7;
/// Twice what a number and its text take at the peak of saving.
constexpr double kBytesPerStartNumber = 50;

void append(const Path& link, Path& path) {
  path.changes.insert(path.changes.end(), link.changes.begin(), link.changes.end());
  path.clauses.insert(path.clauses.end(), link.clauses.begin(), link.clauses.end());
}

/// The paths of some nodes, seen from the root.
class PathTree {
 public:
  struct Link {
    const Path* path = nullptr;
    const Node* node = nullptr;  ///< that ends here
    std::vector<int> children = {};
  };

  explicit PathTree(std::span<const Node> nodes) {
    for (const Node& node : nodes) {
      std::vector<const Path*> fresh;
      const Path* path = node.path.get();
      for (; !numbers_.contains(path); path = path->parent.get()) fresh.push_back(path);
      int number = numbers_[path];
      for (; !fresh.empty(); fresh.pop_back()) {
        links_[number].children.push_back(static_cast<int>(links_.size()));
        number = numbers_[fresh.back()] = static_cast<int>(links_.size());
        links_.push_back({fresh.back()});
      }
      links_[number].node = &node;
    }
  }

  /// The root is link 0.
  [[nodiscard]] const Link& operator[](int number) const { return links_[number]; }

  /// Moves down to the next fork or node, and returns the changes of all links on the way, both ends
  /// included.
  Path follow(int& number) const {
    Path path;
    for (;; number = links_[number].children.front()) {
      const Link& link = links_[number];
      append(*link.path, path);
      if (link.node != nullptr || link.children.size() != 1) return path;
    }
  }

 private:
  std::vector<Link> links_ = {Link()};
  std::unordered_map<const Path*, int> numbers_ = {{nullptr, 0}};
};

/// Packs the warm starts of one node after another, while there is room. Siblings share theirs.
class StartPacker {
 public:
  StartPacker(const Translator* translator, double spare_bytes)
      : translator_(translator), room_(std::min(kMostStartNumbers, spare_bytes / kBytesPerStartNumber)) {}

  std::shared_ptr<const std::vector<float>> pack(const WarmStart* start, const Domain& domain) {
    if (start == std::exchange(last_, start)) return packed_;
    std::vector<float> numbers;
    if (start != nullptr && translator_ != nullptr && room_ > 0) numbers = translator_->pack(*start, domain);
    room_ -= static_cast<double>(numbers.size());
    return packed_ = numbers.empty() ? nullptr : std::make_shared<std::vector<float>>(std::move(numbers));
  }

 private:
  const Translator* translator_;
  double room_;
  const WarmStart* last_ = nullptr;
  std::shared_ptr<const std::vector<float>> packed_;
};

std::shared_ptr<const Path> flattened(const Path& path) {
  Path flat;
  for (const Path* link = &path; link != nullptr; link = link->parent.get()) append(*link, flat);
  return std::make_shared<Path>(std::move(flat));
}

}  // namespace

Translation::Translation(const Goal& goal, const Formulation& formulation, const Domain& root)
    : goal_(goal),
      translator_(formulation.translator.get()),
      takes_clauses_(formulation.takes_clauses),
      root_(root) {
  if (!goal.stand_ins.empty()) members_.resize(goal.decisions);
  for (int decision = 0; decision < std::ssize(goal.stand_ins); ++decision) {
    if (goal.stand_ins[decision] >= 0) members_[goal.stand_ins[decision]].push_back(decision);
  }
}

std::string_view Translation::model() const {
  return translator_ != nullptr    ? translator_->name()
         : goal_.stand_ins.empty() ? kModelOfDecisions
                                   : kModelWithStandIns;
}

int Translation::column_of(int decision) const {
  return goal_.stand_ins.empty() ? decision : goal_.stand_ins[decision];
}

/// A column is 1 in a solution's point exactly if one of its members is 1 in the solution.
std::span<const int> Translation::members_of(const int& column) const {
  return members_.empty() ? std::span(&column, 1) : members_[column];
}

void Translation::describe(std::span<const Clause> clauses, Conditions& conditions) const {
  for (const Clause& clause : clauses) {
    std::vector<int>& set = conditions.any_of.emplace_back();
    for (const int& column : *clause) std::ranges::copy(members_of(column), std::back_inserter(set));
    std::ranges::sort(set);
  }
  conditions.tidy();
}

Conditions Translation::describe(std::span<const int> columns, const Domain& domain) const {
  Conditions conditions;
  for (const int& column : columns) {
    if (column >= goal_.decisions) {
      if (translator_ != nullptr) translator_->describe(column, domain, conditions.ranges);
      continue;
    }
    const std::span<const int> members = members_of(column);
    if (domain.upper(column) == 0) {
      conditions.zeros.insert(conditions.zeros.end(), members.begin(), members.end());
    } else if (domain.lower(column) == 1 && members.size() == 1) {
      conditions.ones.push_back(members.front());
    } else if (domain.lower(column) == 1) {
      conditions.any_of.emplace_back(members.begin(), members.end());
    }
  }
  conditions.tidy();
  return conditions;
}

Conditions Translation::describe_root() const {
  std::vector<int> columns(root_.columns());
  std::iota(columns.begin(), columns.end(), 0);
  Conditions conditions = describe(columns, root_);
  describe(root_.clauses(), conditions);
  return conditions;
}

Conditions Translation::descend(const Path& path, Domain& domain, Changes& undo) const {
  std::vector<int> columns;
  for (const BoundChange& change : path.changes) columns.push_back(change.column);
  std::sort(columns.begin(), columns.end());
  columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
  for (const int column : columns) undo.push_back({column, domain.lower(column), domain.upper(column)});
  const Conditions before = describe(columns, domain);
  domain.apply(path.changes);
  if (domain.empty()) return {};
  Conditions conditions = describe(columns, domain).without(before);
  describe(path.clauses, conditions);
  return conditions;
}

Branches Translation::describe(std::span<const Node> nodes, double spare_bytes) const {
  if (nodes.empty()) return {};
  const PathTree tree(nodes);
  if (tree[0].node != nullptr) return undivided();

  struct Step {
    int link;
    int parent;
    std::size_t undo_size;  ///< at the parent
  };
  Branches branches(1);
  Domain domain = root_;
  Changes undo;
  StartPacker packer(translator_, spare_bytes);
  std::vector<Step> steps;
  for (const int child : tree[0].children) steps.push_back({child, 0, 0});
  while (!steps.empty()) {
    Step step = steps.back();
    steps.pop_back();
    for (; undo.size() > step.undo_size; undo.pop_back()) domain.restore(undo.back());
    Conditions conditions = descend(tree.follow(step.link), domain, undo);
    if (domain.empty()) continue;
    const int number = static_cast<int>(branches.size());
    Branch& branch = branches.emplace_back(Branch{step.parent, std::move(conditions)});
    if (const Node* node = tree[step.link].node) {
      branch.bound = goal_.stand_ins.empty() ? node->bound : -lp::kInfinity;
      branch.depth = node->depth;
      branch.start = packer.pack(node->warm_start.get(), domain);
    }
    for (const int child : tree[step.link].children) steps.push_back({child, number, undo.size()});
  }
  return branches;
}

bool Translation::impose_decisions(const Conditions& conditions, Path& path) const {
  bool is_whole = true;
  const auto fix = [&](int column, double value, bool holds) {
    if (column >= 0 && holds) path.changes.push_back({column, value, value});
    is_whole = is_whole && column >= 0 && holds;
  };
  for (const int decision : conditions.ones) fix(column_of(decision), 1, true);
  for (const std::vector<int>& set : conditions.any_of) {
    std::vector<int> columns;
    for (const int decision : set) columns.push_back(column_of(decision));
    std::ranges::sort(columns);
    columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
    if (columns.size() > 1 && columns.front() >= 0 && takes_clauses_) {
      path.clauses.push_back(std::make_shared<const std::vector<int>>(std::move(columns)));
    } else {
      fix(columns.front(), 1, columns.size() == 1);
    }
  }
  const std::vector<int>& zeros = conditions.zeros;
  for (const int decision : zeros) {
    const int column = column_of(decision);
    fix(column, 0,
        members_.empty() || column < 0 ||
            std::all_of(members_[column].begin(), members_[column].end(),
                        [&](int other) { return std::binary_search(zeros.begin(), zeros.end(), other); }));
  }
  return is_whole;
}

bool Translation::impose(const Conditions& conditions, Path& path) const {
  bool is_whole = impose_decisions(conditions, path);
  for (const Range& range : conditions.ranges)
    is_whole = translator_ != nullptr && translator_->impose(range, root_, path.changes) && is_whole;
  std::erase_if(path.changes, [&](const BoundChange& change) {
    return change.lower <= root_.lower(change.column) && change.upper >= root_.upper(change.column);
  });
  return is_whole;
}

std::vector<Node> Translation::nodes_for(const Branches& branches) const {
  struct Part {
    std::shared_ptr<const Path> path;
    int links = 0;
    double bound = lp::kInfinity;  ///< the least below it
    bool is_node = false;
    bool is_below_a_node = false;
  };
  std::vector<Part> parts(branches.size());
  for (std::size_t number = 0; number < branches.size(); ++number) {
    const Branch& branch = branches[number];
    Part& part = parts[number];
    Path path;
    const bool is_whole = impose(branch.conditions, path);
    if (branch.parent >= 0) {
      Part& parent = parts[branch.parent];
      parent.is_node = parent.is_node || !is_whole;
      path.parent = parent.path;
      part.links = (parent.links + 1) % kLongestPath;
    }
    part.path = part.links == 0 ? flattened(path) : std::make_shared<Path>(std::move(path));
    part.bound = branch.bound.value_or(lp::kInfinity);
    part.is_node = branch.bound.has_value();
  }
  for (std::size_t number = branches.size(); number-- > 1;) {
    double& above = parts[branches[number].parent].bound;
    above = std::min(above, parts[number].bound);
  }

  std::vector<Node> nodes;
  const std::vector<float>* last_start = nullptr;
  for (std::size_t number = 0; number < branches.size(); ++number) {
    Part& part = parts[number];
    const Branch& branch = branches[number];
    if (branch.parent >= 0)
      part.is_below_a_node = parts[branch.parent].is_node || parts[branch.parent].is_below_a_node;
    if (!part.is_node || part.is_below_a_node || part.bound == lp::kInfinity) continue;
    Node node;
    node.depth = std::max(1, branch.depth);
    node.bound = goal_.stand_ins.empty() ? part.bound : -lp::kInfinity;
    node.path = part.path;
    if (branch.start && translator_ != nullptr) {
      node.warm_start = branch.start.get() == last_start ? nodes.back().warm_start
                                                         : translator_->unpack(*branch.start, node.bound);
    }
    last_start = branch.start.get();
    nodes.push_back(std::move(node));
  }
  return nodes;
}

}  // namespace domp::bnc
