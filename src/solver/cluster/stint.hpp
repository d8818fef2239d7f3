// A follower's work on one tree of the leader's.
#pragma once

#include <mutex>
#include <thread>
#include <vector>

#include "bnc/open_tree.hpp"
#include "domp/problem.hpp"
#include "solver/cluster/letter.hpp"

namespace domp::solver {

/// It runs the usual method in a thread of its own, as if it resumed the leader's frontier without any
/// subproblems. That gives it a root and a tree with an empty queue, which the leader's parcels fill.
class Stint : private bnc::Peers {
 public:
  /// `start` is the text of the letter kJoin. It refers to the problem and its fingerprint.
  Stint(const Problem& problem, const Fingerprint& print, Options options, std::string start);
  Stint(const Stint&) = delete;
  Stint& operator=(const Stint&) = delete;
  /// Stops the search, and waits for it.
  ~Stint() override;

  /// Acts on a letter about its tree.
  void read(const Letter& letter);
  /// Its answers, and its state if that is news. Call it every few milliseconds.
  [[nodiscard]] std::vector<Letter> take_letters();

 private:
  void search(const std::string& start);
  void enter(const bnc::OpenTree& tree, const bnc::Frontier& start) override;
  bnc::OpenParts gather() override { return {tree_->queue.open_nodes()}; }
  void leave() override;

  // These need the lock.
  /// Brings `state_` up to date, and posts it.
  void tell(Subject subject, std::string text = {}, int recipient = 0);
  [[nodiscard]] bool has_news() const;
  [[nodiscard]] std::string text_of(const std::vector<bnc::Node>& nodes) const;
  [[nodiscard]] Work work_done();
  void take_solution();

  const Problem& problem_;
  const Fingerprint& print_;
  Options options_;
  bnc::Monitor monitor_;

  std::mutex mutex_;
  const bnc::OpenTree* tree_ = nullptr;
  bool has_had_tree_ = false;
  bnc::Conditions own_root_;   ///< what its root has beyond the leader's
  std::vector<int> solution_;  ///< the leader's last, until there is a tree to take it
  std::string last_copy_;      ///< of a tree that has been stopped
  Heading state_;
  double told_objective_ = lp::kInfinity;
  double told_at_ = 0;
  Work told_work_;
  std::vector<Letter> letters_;
  std::thread thread_;
};

/// Tells the leader of the exception that is being handled.
[[nodiscard]] Letter letter_of_failure();

}  // namespace domp::solver
