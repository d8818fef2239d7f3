// Branches where the point is most evenly split, by the source's own priorities.
#include <algorithm>

#include "bnc/branching.hpp"

namespace domp::bnc {

std::size_t most_fractional(BranchingContext& node) {
  return best_candidate(node, [&](std::size_t index) {
    const Disjunction& split = node.candidates()[index].disjunction;
    return split.priority * std::min(split.fraction, 1 - split.fraction);
  });
}

}  // namespace domp::bnc
