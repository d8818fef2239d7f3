#include "domp/cover/cover_tree.hpp"

#include <algorithm>
#include <utility>

#include "domp/cover/cover_relaxation.hpp"

namespace domp::cover {
namespace {

/// The ascent only approaches the LP's value, so Settings::relax takes the simplex method.
bnc::Formulation formulate(const SetCover& cover, bool relax, bnc::Monitor& monitor) {
  if (!relax) return make_cover_formulation(std::make_shared<const PackedCover>(cover), {}, monitor);
  auto model = std::make_shared<lp::Model>();
  for (int column = 0; column < cover.columns(); ++column) model->add_binary(1);
  for (int row = 0; row < cover.rows(); ++row) {
    model->rows.push_back(lp::at_least(1));
    for (const int column : cover.row(row)) model->rows.back().add(column, 1);
  }
  bnc::Formulation formulation;
  formulation.model = std::move(model);
  return formulation;
}

}  // namespace

bnc::Settings cover_settings() {
  bnc::Settings settings;
  // What a split gains says little about the next time, and its trials are short.
  settings.branching = "strong";
  settings.strong_iterations = 10;
  settings.plunge_share = 1;
  // A call of the heuristic takes as long as a hundred nodes.
  settings.heuristic_interval = 5000;
  return settings;
}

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
  const bnc::SearchResult result =
      bnc::search(goal, formulate(cover, settings.relax, monitor), settings, scoreboard, monitor);
  if (scoreboard.objective() <= budget) return {scoreboard.incumbent().chosen, false};
  return {std::nullopt, scoreboard.closed() || result.root_bound > budget};
}

}  // namespace domp::cover
