// Branches where the worse of the two children gains the most. A candidate without history is tried first.
#include <algorithm>

#include "bnc/branching.hpp"

namespace domp::bnc {

std::size_t weakest_side(BranchingContext& node) {
  return best_candidate(node, [&](std::size_t index) {
    const BranchKey key = node.candidates()[index].key();
    const bool is_known = node.pseudo_costs().records(key) > 0;
    const Gains gains = is_known ? node.pseudo_costs().expected(key) : node.try_sides(index);
    return std::min(gains[kDown], gains[kUp]);
  });
}

}  // namespace domp::bnc
