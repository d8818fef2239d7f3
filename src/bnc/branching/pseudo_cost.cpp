// Branches where past branchings promise the most, without any trial.
#include "bnc/branching.hpp"

namespace domp::bnc {

std::size_t pseudo_cost(BranchingContext& node) {
  return best_candidate(node, [&](std::size_t index) {
    return node.score(node.pseudo_costs().expected(node.candidates()[index].key()));
  });
}

}  // namespace domp::bnc
