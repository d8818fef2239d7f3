// How far the bound of a center problem climbs at a time, and when the heuristic has its turn.
//
// The proof for a radius takes several times the nodes of that for a slightly smaller one. So a few steps on
// the way add little to the last, and give a bound to whoever cannot wait for it.
#pragma once

#include <algorithm>

#include "domp/instance.hpp"

namespace domp::cover {

class Pace {
 public:
  /// How far above the bound the next radius lies.
  [[nodiscard]] double step(double gap) {
    if (step_ == kMissing) step_ = kFirstShare * gap;
    return step_;
  }
  /// A tree gives up after so many.
  [[nodiscard]] double nodes() const { return nodes_; }
  /// The effort that the heuristic is due, or 0. Each is at least as large as all before it.
  [[nodiscard]] double take_effort() {
    const double effort = spent_ / kNodesPerEffort - searched_;
    if (effort <= std::max(kLeastEffort, searched_)) return 0;
    searched_ += effort;
    return effort;
  }

  // Each takes the nodes that the attempt has spent.
  void after_proof(double spent, bool by_districts) {
    spent_ += spent;
    nodes_ = std::max(nodes_, kPatience * spent);
    // Districts get harder much faster than one tree does, since they must also grow.
    if (by_districts && spent > kFirstNodes / 2) step_ /= 2;
  }
  void after_cover(double spent) {
    spent_ += spent;
    step_ = kMissing;
  }
  void after_failure(double spent) {
    spent_ += spent;
    nodes_ *= kGrowth;
    step_ /= 2;
  }

 private:
  static constexpr double kFirstShare = 0.35;
  static constexpr double kFirstNodes = 1000;
  /// Steps of that share have taken up to ten times the nodes of the one before.
  static constexpr double kPatience = 20;
  static constexpr double kGrowth = 3;
  /// With this, the heuristic has about a quarter of the time.
  static constexpr double kNodesPerEffort = 3000;
  static constexpr double kLeastEffort = 0.1;

  double step_ = kMissing;
  double nodes_ = kFirstNodes;
  double spent_ = 0;
  double searched_ = 0;
};

}  // namespace domp::cover
