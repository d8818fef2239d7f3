// The open nodes, handed out to the workers, and the global bound that they imply.
#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>
#include <set>
#include <vector>

#include "bnc/monitor.hpp"
#include "bnc/node.hpp"
#include "bnc/scoreboard.hpp"

namespace domp::bnc {

/// Some open nodes, in short.
struct Load {
  std::int64_t open = 0;
  std::int64_t waiting = 0;  ///< those that no worker has taken
  double bound = lp::kInfinity;
};

/// Thread-safe. A node counts towards the global bound from when it is added until it is replaced.
class NodeQueue {
 public:
  /// It starts empty, and tells the scoreboard nothing until it is changed.
  NodeQueue(const NodeSelection& selection, double plunge_share, Scoreboard& scoreboard, Monitor& monitor)
      : selection_(&selection), plunge_share_(plunge_share), scoreboard_(scoreboard), monitor_(monitor) {
    taken_.reserve(monitor.workers().count());
  }
  NodeQueue(const NodeQueue&) = delete;
  NodeQueue& operator=(const NodeQueue&) = delete;
  ~NodeQueue() {
    monitor_.counters().open_nodes = scoreboard_.closed() ? 0 : std::ssize(bounds_) + elsewhere_.open;
  }

  void add(std::vector<Node> nodes);
  /// Waits for a node. Returns nothing once the search is over.
  std::optional<Node> take(int worker);
  /// Replaces a node that was taken by its children, the preferred one last. Returns the child to plunge
  /// into, which counts as taken.
  std::optional<Node> replace(const Node& node, std::vector<Node> children);
  /// Ends the search for all workers, after one of them has failed.
  void abandon();

  /// Those that wait and those in work. Together they hold all that is left here at this moment.
  [[nodiscard]] std::vector<Node> open_nodes() const;
  [[nodiscard]] Load load() const;
  /// Takes out every other one of the next nodes, up to `count`. They are open elsewhere from then on.
  [[nodiscard]] std::vector<Node> lend(std::int64_t count);
  /// What is open elsewhere counts towards the bound, and the workers wait for it to end or to come here.
  /// They notice a stop at the next call.
  void set_elsewhere(const Load& load);

 private:
  struct Entry {
    double key;
    Node node;
    bool operator<(const Entry& other) const {
      return key != other.key ? key > other.key : node.id < other.node.id;
    }
  };

  void push(Node node);
  Node pop();
  void follow_memory();
  [[nodiscard]] bool is_over() const;
  [[nodiscard]] bool deserves_plunge(const Node& child) const;
  /// Unlocks, so that no callback runs under the lock.
  void publish(std::unique_lock<std::mutex>& lock);

  const NodeSelection* selection_;
  double plunge_share_;  ///< see Settings
  Scoreboard& scoreboard_;
  Monitor& monitor_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Entry> heap_;
  std::multiset<double> bounds_;  ///< of the nodes in the heap and of those being worked on
  std::vector<Node> taken_;
  Load elsewhere_;
  bool abandoned_ = false;
};

}  // namespace domp::bnc
