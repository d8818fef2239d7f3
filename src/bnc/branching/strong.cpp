// Full strong branching: tries both sides of every candidate.
#include "bnc/branching.hpp"

namespace domp::bnc {

std::size_t strong(BranchingContext& node) {
  return best_candidate(node, [&](std::size_t index) { return node.score(node.try_sides(index)); });
}

}  // namespace domp::bnc
