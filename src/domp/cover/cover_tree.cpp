#include "domp/cover/cover_tree.hpp"

#include <algorithm>
#include <utility>

namespace domp::cover {
namespace {

bnc::Formulation formulate(const SetCover& cover) {
  auto model = std::make_shared<lp::Model>();
  for (int column = 0; column < cover.columns(); ++column) model->add_binary(1);
  for (int row = 0; row < cover.rows(); ++row) {
    model->rows.push_back(lp::at_least(1));
    for (const int column : cover.row(row)) model->rows.back().add(column, 1);
  }
  bnc::Formulation formulation;
  formulation.model = std::move(model);
  formulation.candidate_sources = {std::make_shared<bnc::FractionalColumns>("sites", 0, cover.columns())};
  return formulation;
}

}  // namespace

Verdict search_cover(const SetCover& cover, const bnc::Settings& settings,
                     std::shared_ptr<const bnc::PrimalHeuristic> heuristic,
                     std::optional<std::vector<int>> debug_columns, std::vector<int> stand_ins,
                     bnc::Monitor& monitor) {
  // All covers within the budget are equally good: they count as the budget, so the first one is optimal.
  const double budget = cover.budget();
  bnc::Goal goal;
  goal.decisions = cover.columns();
  goal.evaluate = [&](std::span<const int> columns) {
    return std::ssize(columns) <= cover.budget() && cover.is_covered_by(columns) ? budget : lp::kInfinity;
  };
  if (heuristic) goal.heuristics.push_back(std::move(heuristic));
  goal.debug_solution = std::move(debug_columns);
  goal.stand_ins = std::move(stand_ins);

  bnc::Scoreboard scoreboard(1);
  scoreboard.lower_cutoff(budget);
  scoreboard.on_improvement = [&](bool is_incumbent) {
    if (is_incumbent) scoreboard.raise_bound(budget);
  };
  const bnc::SearchResult result = bnc::search(goal, formulate(cover), settings, scoreboard, monitor);
  if (scoreboard.objective() <= budget) return {scoreboard.incumbent().chosen, false};
  return {std::nullopt, scoreboard.closed() || result.root_bound > budget};
}

}  // namespace domp::cover
