#include "bnc/node_queue.hpp"

#include <algorithm>
#include <utility>

namespace domp::bnc {

NodeQueue::NodeQueue(const NodeSelection& selection, double plunge_share, std::vector<Node> nodes,
                     Scoreboard& scoreboard, Monitor& monitor)
    : selection_(&selection), plunge_share_(plunge_share), scoreboard_(scoreboard), monitor_(monitor) {
  std::unique_lock lock(mutex_);
  for (Node& node : nodes) {
    bounds_.insert(node.bound);
    push(std::move(node));
  }
  publish(lock);
}

std::optional<Node> NodeQueue::take(int worker) {
  std::unique_lock lock(mutex_);
  if (heap_.empty()) {
    // Some worker holds a node, and will call replace() or abandon() even if the search is stopped.
    const double start = monitor_.seconds();
    changed_.wait(lock, [this] { return !heap_.empty() || is_over(); });
    monitor_.workers().add_waiting(worker, monitor_.seconds() - start);
  }
  if (is_over()) return std::nullopt;
  std::pop_heap(heap_.begin(), heap_.end());
  Node node = std::move(heap_.back().node);
  heap_.pop_back();
  return node;
}

std::optional<Node> NodeQueue::replace(const Node& node, std::vector<Node> children) {
  std::unique_lock lock(mutex_);
  follow_memory();
  bounds_.erase(bounds_.find(node.bound));
  for (const Node& child : children) bounds_.insert(child.bound);
  std::optional<Node> plunge;
  if (!children.empty() && !is_over() && deserves_plunge(children.back())) {
    plunge = std::move(children.back());
    children.pop_back();
  }
  for (Node& child : children) push(std::move(child));
  publish(lock);
  return plunge;
}

void NodeQueue::abandon() {
  const std::lock_guard lock(mutex_);
  abandoned_ = true;
  changed_.notify_all();
}

void NodeQueue::push(Node node) {
  const double key = selection_->key(node);
  heap_.push_back({key, std::move(node)});
  std::push_heap(heap_.begin(), heap_.end());
}

void NodeQueue::follow_memory() {
  if (!monitor_.memory_is_short || selection_ == &depth_first()) return;
  selection_ = &depth_first();
  for (Entry& entry : heap_) entry.key = selection_->key(entry.node);
  std::make_heap(heap_.begin(), heap_.end());
}

bool NodeQueue::is_over() const {
  return abandoned_ || bounds_.empty() || monitor_.stopped() || scoreboard_.closed();
}

bool NodeQueue::deserves_plunge(const Node& child) const {
  if (!selection_->plunges) return false;
  const double lowest = *bounds_.begin();
  return lowest == -lp::kInfinity || !scoreboard_.cutoff().exists() ||
         child.bound <= lowest + plunge_share_ * (scoreboard_.cutoff() - lowest);
}

void NodeQueue::publish(std::unique_lock<std::mutex>& lock) {
  const double lowest = bounds_.empty() ? lp::kInfinity : *bounds_.begin();
  monitor_.counters().open_nodes = std::ssize(bounds_);
  lock.unlock();
  scoreboard_.raise_bound(lowest);
  changed_.notify_all();
}

}  // namespace domp::bnc
