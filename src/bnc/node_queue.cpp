#include "bnc/node_queue.hpp"

#include <algorithm>
#include <utility>

namespace domp::bnc {

void NodeQueue::add(std::vector<Node> nodes) {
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
    // Or the nodes are elsewhere, and set_elsewhere() is called every few milliseconds.
    const double start = monitor_.seconds();
    changed_.wait(lock, [this] { return !heap_.empty() || is_over(); });
    monitor_.workers().add_waiting(worker, monitor_.seconds() - start);
  }
  if (is_over()) return std::nullopt;
  return taken_.emplace_back(pop());
}

std::optional<Node> NodeQueue::replace(const Node& node, std::vector<Node> children) {
  std::unique_lock lock(mutex_);
  follow_memory();
  // All that needs memory comes first. If there is none, the node stays open and nothing is lost.
  if (heap_.size() + children.size() > heap_.capacity()) heap_.reserve(2 * (heap_.size() + children.size()));
  for (const Node& child : children) bounds_.insert(child.bound);
  bounds_.erase(bounds_.find(node.bound));
  std::erase_if(taken_, [&](const Node& taken) { return taken.id == node.id; });
  std::optional<Node> plunge;
  if (!children.empty() && !is_over() && deserves_plunge(children.back())) {
    plunge = taken_.emplace_back(std::move(children.back()));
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

std::vector<Node> NodeQueue::open_nodes() const {
  const std::lock_guard lock(mutex_);
  std::vector<Node> nodes = taken_;
  nodes.reserve(bounds_.size());
  for (const Entry& entry : heap_) nodes.push_back(entry.node);
  return nodes;
}

Load NodeQueue::load() const {
  const std::lock_guard lock(mutex_);
  return {std::ssize(bounds_), std::ssize(heap_), bounds_.empty() ? lp::kInfinity : *bounds_.begin()};
}

std::vector<Node> NodeQueue::lend(std::int64_t count) {
  const std::lock_guard lock(mutex_);
  std::vector<Node> lent;
  std::vector<Node> kept;
  while (std::ssize(lent) < count && !heap_.empty()) {
    const double bound = lent.emplace_back(pop()).bound;
    bounds_.erase(bounds_.find(bound));
    elsewhere_.bound = std::min(elsewhere_.bound, bound);
    ++elsewhere_.open;
    if (!heap_.empty()) kept.push_back(pop());
  }
  for (Node& node : kept) push(std::move(node));
  return lent;
}

void NodeQueue::set_elsewhere(const Load& load) {
  std::unique_lock lock(mutex_);
  elsewhere_ = load;
  publish(lock);
}

Node NodeQueue::pop() {
  std::pop_heap(heap_.begin(), heap_.end());
  Node node = std::move(heap_.back().node);
  heap_.pop_back();
  return node;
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
  return abandoned_ || (bounds_.empty() && elsewhere_.open == 0) || monitor_.stopped() ||
         scoreboard_.closed();
}

bool NodeQueue::deserves_plunge(const Node& child) const {
  if (!selection_->plunges) return false;
  const double lowest = *bounds_.begin();
  return lowest == -lp::kInfinity || !scoreboard_.cutoff().exists() ||
         child.bound <= lowest + plunge_share_ * (scoreboard_.cutoff() - lowest);
}

void NodeQueue::publish(std::unique_lock<std::mutex>& lock) {
  const double lowest = std::min(elsewhere_.bound, bounds_.empty() ? lp::kInfinity : *bounds_.begin());
  monitor_.counters().open_nodes = std::ssize(bounds_) + elsewhere_.open;
  lock.unlock();
  scoreboard_.raise_bound(lowest);
  changed_.notify_all();
}

}  // namespace domp::bnc
