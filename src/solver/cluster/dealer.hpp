// Decides which rank gives subproblems to which. It knows only their loads, and moves nothing itself.
#pragma once

#include <cstdint>
#include <vector>

#include "bnc/cutoff.hpp"
#include "bnc/node_queue.hpp"

namespace domp::solver {

struct Hand {
  bnc::Load load;
  bool can_take = false;  ///< it has an open tree, and nothing is on its way there
};

struct Transfer {
  int donor = 0;
  int recipient = 0;
  std::int64_t count = 0;
};

/// A node that moves may lose its warm start, so few move, and those with the least bounds: their subtrees
/// are the largest.
class Dealer {
 public:
  explicit Dealer(int ranks) : appetites_(ranks) {}

  /// One hand per rank.
  [[nodiscard]] std::vector<Transfer> deal(std::vector<Hand> hands, bnc::Cutoff cutoff, double now);

 private:
  struct Appetite {
    std::int64_t count = 1;
    double last_fed = -lp::kInfinity;
  };

  std::vector<Appetite> appetites_;
};

}  // namespace domp::solver
