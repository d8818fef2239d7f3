// Reliability branching (Achterberg, Koch and Martin, 2005): pseudo-costs, with trials while they are young.
#include <algorithm>

#include "bnc/branching.hpp"

namespace domp::bnc {
namespace {

struct Rated {
  std::size_t index;
  double score;
  double priority;
  bool reliable;
};

/// The candidates in the order in which they are looked at.
std::vector<Rated> order_candidates(const BranchingContext& node) {
  std::vector<Rated> order;
  for (const Candidate& candidate : node.candidates()) {
    const double score = node.score(node.pseudo_costs().expected(candidate.key()));
    const int records = node.pseudo_costs().records(candidate.key());
    const double priority = records > 0 ? score : score * candidate.disjunction.priority;
    order.push_back({order.size(), score, priority, records >= node.settings().reliability});
  }
  std::stable_sort(order.begin(), order.end(),
                   [](const Rated& a, const Rated& b) { return a.priority > b.priority; });
  return order;
}

}  // namespace

std::size_t reliability(BranchingContext& node) {
  const std::vector<Rated> order = order_candidates(node);
  std::size_t best = order.front().index;
  if (order.size() == 1) return best;
  double best_score = -1;
  int misses = 0;
  for (const Rated& entry : order) {
    const double score = entry.reliable ? entry.score : node.score(node.try_sides(entry.index));
    if (score > best_score) {
      best = entry.index;
      best_score = score;
      misses = 0;
    } else {
      ++misses;
    }
    if (score == lp::kInfinity || misses >= node.settings().strong_candidates) break;
  }
  return best;
}

}  // namespace domp::bnc
