// One search of a part's model, for one count of open sites.
#pragma once

#include <functional>
#include <memory>

#include "bnc/plugins.hpp"
#include "bnc/scoreboard.hpp"
#include "bnc/settings.hpp"
#include "domp/median/ascent.hpp"

namespace domp::median {

/// How the parts are searched.
struct PartTools {
  bnc::Monitor& monitor;  ///< of the whole solve
  bnc::Settings settings;
  std::function<std::shared_ptr<const bnc::PrimalHeuristic>(const Problem&)> make_heuristic;
  /// Looks for better solutions of the whole problem near a point.
  std::function<void(bnc::Point)> polish;
};

class CountSearch {
 public:
  /// Its costs are whole numbers, and its weights are all 1.
  CountSearch(Instance instance, const PartTools& tools);

  [[nodiscard]] bnc::Scoreboard& scoreboard() { return scoreboard_; }
  /// No solution is below it.
  [[nodiscard]] double bound() const;

  /// Solves the relaxation, and looks for a solution near it. Returns where the ascent ended.
  Iterate solve_root(const Iterate& start, std::uint64_t seed);
  /// Returns its nodes.
  double solve_tree(Iterate start, double most_nodes, int threads);

 private:
  bool dive(Ascent& ascent, lp::Model& sites, const Subproblem& subproblem, bnc::Random& random);

  const PartTools& tools_;
  bnc::Monitor monitor_{1};
  Problem problem_;
  std::vector<Group> groups_;
  bnc::Scoreboard scoreboard_{1};
  double root_bound_ = -lp::kInfinity;
};

}  // namespace domp::median
