#include "bnc/side_search.hpp"

#include <utility>

namespace domp::bnc {

std::int64_t search_aside(const Goal& goal, Formulation formulation, Settings settings,
                          Scoreboard& scoreboard, Monitor& solve, double most_nodes, int threads) {
  if (!admit_node(solve)) return 0;
  Monitor own(threads);
  settings.gives_up = [&] {
    return !admit_node(solve) || solve.stopped() || static_cast<double>(own.counters().nodes) >= most_nodes;
  };
  search(goal, std::move(formulation), settings, scoreboard, own);
  return own.counters().nodes;
}

}  // namespace domp::bnc
