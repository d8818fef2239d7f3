#include "bnc/search.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "bnc/brancher.hpp"
#include "bnc/keeper.hpp"
#include "bnc/named.hpp"
#include "bnc/node_queue.hpp"
#include "bnc/tightening.hpp"
#include "bnc/worker.hpp"

namespace domp::bnc {
namespace {

/// The search of one formulation, from its root to its end or its restart.
class Tree {
 public:
  explicit Tree(Shared& shared)
      : shared_(shared), monitor_(shared.monitor), root_{Domain(*shared.formulation.model)} {
    assert(shared.goal.decisions <= root_.domain.columns());
    team_.reserve(monitor_.workers().count());
    for (int index = 0; index < monitor_.workers().count(); ++index) team_.emplace_back(shared, index);
    if (monitor_.keeper != nullptr && monitor_.keeper->follows(shared.scoreboard, shared.settings))
      keeper_ = monitor_.keeper;
  }

  /// Returns the formulation to restart with, if there is one.
  std::optional<Formulation> solve_root() {
    Worker& worker = team_.front();
    root_node_.id = monitor_.counters().node_ids++;
    monitor_.enter_phase("root");
    if (keeper_ != nullptr) restore_root();
    worker.relax(root_);
    if (after_root_step(false)) tighten(team_, root_, [this] { return after_root_step(false); });
    if (!restart_) after_root_step(true);
    if (restart_) report(root_node_, root_, worker, "restarted", {});
    return std::move(restart_);
  }

  /// The bound of the root; it is infinite once nothing below the cutoff is left.
  [[nodiscard]] double root_bound() const {
    return root_.solved || root_.domain.empty() ? lp::kInfinity : root_.bound;
  }

  void branch() {
    Worker& worker = team_.front();
    const Settings& settings = shared_.settings;
    const bool resumes = keeper_ != nullptr && keeper_->has_tree_for(settings);
    // A tree that waits for this very model is worth more than whatever could take over.
    if (settings.goes_on && !worker.is_done(root_) && !settings.goes_on(root_request(true)) &&
        !(resumes && resumes_tree_of(monitor_, translation_.model())))
      return report(root_node_, root_, worker, "restarted", {});
    root_node_.bound = root_.bound;
    if (!worker.is_done(root_)) monitor_.enter_phase("tree");

    NodeQueue queue(find_named(node_selections(), settings.node_selection), settings.plunge_share,
                    shared_.scoreboard, monitor_);
    OpenTree tree = {shared_.goal, translation_, shared_.scoreboard, queue, monitor_, root_node_};
    if (keeper_ != nullptr && !worker.is_done(root_)) tree.root.warm_start = worker.relaxation().save();
    queue.add(resumes && !worker.is_done(root_) ? resume(tree)
                                                : conclude(worker, root_node_, root_, nullptr));
    if (monitor_.stopped() || (shared_.scoreboard.closed() && !is_follower())) return;
    if (keeper_ == nullptr) return work_together(queue);

    if (!is_follower()) note_root();
    keeper_->enter(tree, settings);
    try {
      work_together(queue);
    } catch (...) {
      keeper_->leave(true);
      throw;
    }
    keeper_->leave(monitor_.stopped());
  }

 private:
  [[nodiscard]] bool is_follower() const { return keeper_ != nullptr && keeper_->is_follower(); }

  /// Narrows the root to what earlier runs have left of it.
  void restore_root() {
    Path path;
    translation_.impose(keeper_->root_conditions(shared_.settings), path);
    const bool was_in = shared_.debug.is_in(root_.domain);
    root_.domain.apply(path.changes);
    for (const Clause& clause : path.clauses) root_.domain.require(clause);
    shared_.debug.check_kept(was_in, root_.domain, "the checkpoint");
  }

  void note_root() { keeper_->note_root(translation_, shared_.goal, shared_.scoreboard, shared_.settings); }

  /// Returns the root's children.
  std::vector<Node> resume(const OpenTree& tree) {
    const Branches& branches = keeper_->resumed().branches;
    if (!is_follower() && !branches.empty() && branches.front().bound)
      return conclude(team_.front(), root_node_, root_, nullptr);
    report(root_node_, root_, team_.front(), "branched", "resumed");
    if (is_follower()) {
      // It never sees the whole tree, so it has no bound to give, and more nodes may come at any time.
      tree.queue.set_elsewhere({.open = 1, .bound = -lp::kInfinity});
      return {};
    }
    std::vector<Node> nodes = tree.adopt(branches);
    shared_.debug.check_covered(root_.domain, nodes, "the checkpoint");
    return nodes;
  }

  void work_together(NodeQueue& queue) {
    monitor_.workers().run([&](int index) {
      try {
        work(team_[index], queue);
      } catch (...) {
        queue.abandon();
        throw;
      }
    });
  }

  [[nodiscard]] RestartRequest root_request(bool stalled) const {
    return {
        root_.point, root_.domain, root_.bound, team_.front().cutoff(), stalled, &team_.front().relaxation()};
  }

  /// Returns whether the work on this root goes on.
  bool after_root_step(bool stalled) {
    Worker& worker = team_.front();
    const Settings& settings = shared_.settings;
    shared_.scoreboard.raise_bound(root_bound());
    if (!stalled) worker.look_for_solutions(root_);
    if (keeper_ != nullptr && !worker.is_closed(root_)) note_root();
    if (worker.is_done(root_)) return false;
    if (!settings.restarts || !shared_.formulation.restart || root_.point.empty()) return true;
    Timer timer(monitor_, "restart");
    restart_ = shared_.formulation.restart(root_request(stalled));
    return !timer.succeed_if(restart_.has_value());
  }

  void work(Worker& worker, NodeQueue& queue) {
    std::optional<Node> node = queue.take(worker.index());
    while (node) {
      node = queue.replace(*node, process(worker, *node));
      if (shared_.settings.gives_up && !is_follower() && shared_.settings.gives_up()) return queue.abandon();
      if (!node) node = queue.take(worker.index());
    }
  }

  /// Returns the nodes that take its place.
  std::vector<Node> process(Worker& worker, const Node& node) {
    if (node.bound > worker.cutoff()) return {};
    if (!admit_node(monitor_)) return {node};
    Subproblem subproblem = {domain_of(node, root_.domain), node.depth, node.bound};
    const Domain inherited = subproblem.domain;
    if (node.warm_start) worker.relaxation().load(*node.warm_start);

    worker.relax(subproblem);
    const bool is_closed = worker.is_closed(subproblem);
    if (node.origin && !monitor_.stopped() && (!is_closed || worker.cutoff().exists())) {
      const double reached = is_closed ? static_cast<double>(worker.cutoff()) : subproblem.value;
      shared_.pseudo_costs.record(node.origin->branch, node.origin->side,
                                  reached - node.origin->parent_value);
    }
    worker.take_from_pool(subproblem);
    worker.look_for_solutions(subproblem);
    tighten({&worker, 1}, subproblem, [] { return true; });
    return conclude(worker, node, subproblem, &inherited);
  }

  /// `inherited` is the domain that the node began with, or null for the root, whose domain all nodes share.
  std::vector<Node> conclude(Worker& worker, const Node& node, Subproblem& subproblem,
                             const Domain* inherited) {
    Split result = split(worker, subproblem);
    if (worker.is_closed(subproblem)) {
      report(node, subproblem, worker, subproblem.solved ? "solved" : "pruned", {});
      return {};
    }
    if (result.children.empty()) {
      report(node, subproblem, worker, "stopped", {});
      Node unfinished = node;
      unfinished.bound = subproblem.bound;
      return {unfinished};
    }

    report(node, subproblem, worker, "branched", result.kind);
    std::shared_ptr<const Path> common;
    if (inherited != nullptr) {
      const std::span<const Clause> added = subproblem.domain.clauses().subspan(inherited->clauses().size());
      common = std::make_shared<Path>(
          Path{node.path, subproblem.domain.changes_from(*inherited), {added.begin(), added.end()}});
    }
    for (Node& child : result.children) {
      child.id = monitor_.counters().node_ids++;
      child.parent = node.id;
      child.depth = node.depth + 1;
      child.path = std::make_shared<Path>(Path{common, child.path->changes, child.path->clauses});
    }
    return std::move(result.children);
  }

  void report(const Node& node, const Subproblem& subproblem, const Worker& worker, std::string_view outcome,
              std::string_view kind) const {
    if (!monitor_.on_node) return;
    const double bound = subproblem.domain.empty() ? lp::kInfinity : subproblem.bound;
    monitor_.on_node({node.id, node.parent, node.depth, worker.index(), bound, outcome, kind});
  }

  Shared& shared_;
  Monitor& monitor_;
  std::vector<Worker> team_;
  Node root_node_;
  Subproblem root_;
  std::optional<Formulation> restart_;
  Keeper* keeper_ = nullptr;  ///< the monitor's, if it follows this search
  Translation translation_ = {shared_.goal, shared_.formulation, root_.domain};
};

}  // namespace

bool admit_node(Monitor& monitor) {
  const std::int64_t count = ++monitor.counters().nodes;
  if (!monitor.node_limit || count <= *monitor.node_limit) return true;
  --monitor.counters().nodes;
  monitor.stop(StopReason::kNodes);
  return false;
}

SearchResult search(const Goal& goal, Formulation formulation, const Settings& settings,
                    Scoreboard& scoreboard, Monitor& monitor) {
  assert(formulation.model != nullptr || monitor.stopped());
  if (monitor.node_limit && monitor.counters().nodes >= *monitor.node_limit) monitor.stop(StopReason::kNodes);
  if (monitor.stopped()) return {scoreboard.bound()};
  if (!settings.root_only) ++monitor.counters().nodes;
  while (true) {
    std::optional<Formulation> next;
    {
      Shared shared = {goal, formulation, settings, scoreboard, monitor};
      Tree tree(shared);
      next = tree.solve_root();
      if (!next && settings.relax) return {tree.root_bound()};
      if (!next) {
        const SearchResult result = {scoreboard.bound()};
        if (!settings.root_only) tree.branch();
        return result;
      }
    }
    ++monitor.counters().restarts;
    formulation = std::move(*next);
  }
}

}  // namespace domp::bnc
