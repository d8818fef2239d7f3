#include "bnc/debug_solution.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

namespace domp::bnc {
namespace {

/// Far above rounding error, and far below any real fault.
constexpr double kDebugTolerance = 1e-9;

bool excludes(const lp::Row& row, Point point) {
  double size = 1;
  for (std::size_t entry = 0; entry < row.columns.size(); ++entry) {
    size += std::abs(row.values[entry] * point[row.columns[entry]]);
  }
  return row.violation(point) > kDebugTolerance * size;
}

}  // namespace

DebugSolution::DebugSolution(const Goal& goal, const Formulation& formulation, const Scoreboard& scoreboard)
    : scoreboard_(scoreboard), tolerance_(formulation.tolerance) {
  if (!goal.debug_solution) return;
  objective_ = goal.evaluate(*goal.debug_solution);
  if (!wanted()) return;

  const lp::Model& model = *formulation.model;
  if (formulation.encode) {
    std::optional<std::vector<double>> point = formulation.encode(*goal.debug_solution);
    if (!point) fail("the model's preprocessing", "drops it");
    point_ = std::move(*point);
  } else {
    point_.assign(model.columns(), 0.0);
    for (const int decision : *goal.debug_solution) point_[decision] = 1;
  }
  if (!Domain(model).contains(point_, tolerance_)) fail("a column bound of the model", "excludes it");
  for (std::size_t row = 0; row < model.rows.size(); ++row) {
    if (excludes(model.rows[row], point_)) fail(fmt::format("row {} of the model", row), "excludes it");
  }
}

void DebugSolution::check_kept(bool was_in, const Domain& domain, std::string_view step) const {
  if (was_in && wanted() && !domain.contains(point_, tolerance_)) fail(step, "fixes a column against it");
}

void DebugSolution::check_bound(const Domain& domain, double bound, std::string_view step) const {
  if (!is_in(domain)) return;
  const bool prunes = bound > scoreboard_.cutoff();
  if ((prunes || bound > objective_ + kDebugTolerance * std::abs(objective_)) && wanted()) {
    fail(step, fmt::format("bounds its node by {}", bound));
  }
}

void DebugSolution::check_cut(const Domain& domain, const lp::Row& cut, bool is_local,
                              std::string_view step) const {
  if ((is_local ? is_in(domain) : wanted()) && excludes(cut, point_))
    fail(step, "adds a cut that excludes it");
}

void DebugSolution::check_split(const Domain& domain, const Disjunction& disjunction,
                                std::string_view step) const {
  if (!is_in(domain)) return;
  for (const Changes* side : {&disjunction.down, &disjunction.up}) {
    Domain child = domain;
    child.apply(*side);
    if (side == &disjunction.up) child.require(disjunction.clause);
    if (child.contains(point_, tolerance_)) return;
  }
  fail(step, "branches with it on neither side");
}

void DebugSolution::check_closed(const Domain& domain, std::string_view step) const {
  if (is_in(domain)) fail(step, "closes its node");
}

void DebugSolution::check_covered(const Domain& root, std::span<const Node> nodes,
                                  std::string_view step) const {
  if (!is_in(root)) return;
  for (const Node& node : nodes) {
    if (node.bound > scoreboard_.cutoff() || node.bound > objective_ + kDebugTolerance * std::abs(objective_))
      continue;
    if (domain_of(node, root).contains(point_, tolerance_)) return;
  }
  if (wanted()) fail(step, "has it in no subproblem whose bound allows it");
}

void DebugSolution::fail(std::string_view step, std::string_view fault) const {
  throw std::logic_error(
      fmt::format("the debug solution, with objective {}, is lost: {} {}", objective_, step, fault));
}

}  // namespace domp::bnc
