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

/// Thread-safe. A node counts towards the global bound from when it is added until it is replaced.
class NodeQueue {
 public:
  NodeQueue(const NodeSelection& selection, double plunge_share, std::vector<Node> nodes,
            Scoreboard& scoreboard, Monitor& monitor);
  NodeQueue(const NodeQueue&) = delete;
  NodeQueue& operator=(const NodeQueue&) = delete;
  ~NodeQueue() { monitor_.counters().open_nodes = scoreboard_.closed() ? 0 : std::ssize(bounds_); }

  /// Waits for a node. Returns nothing once the search is over.
  std::optional<Node> take(int worker);
  /// Replaces a node that was taken by its children, the preferred one last. Returns the child to plunge
  /// into, which counts as taken.
  std::optional<Node> replace(const Node& node, std::vector<Node> children);
  /// Ends the search for all workers, after one of them has failed.
  void abandon();

 private:
  struct Entry {
    double key;
    Node node;
    bool operator<(const Entry& other) const {
      return key != other.key ? key > other.key : node.id < other.node.id;
    }
  };

  void push(Node node);
  void follow_memory();
  [[nodiscard]] bool is_over() const;
  [[nodiscard]] bool deserves_plunge(const Node& child) const;
  /// Unlocks, so that no callback runs under the lock.
  void publish(std::unique_lock<std::mutex>& lock);

  const NodeSelection* selection_;
  double plunge_share_;  ///< see Settings
  Scoreboard& scoreboard_;
  Monitor& monitor_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Entry> heap_;
  std::multiset<double> bounds_;  ///< of the nodes in the heap and of those being worked on
  bool abandoned_ = false;
};

}  // namespace domp::bnc
