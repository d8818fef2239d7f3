#include "bnc/master.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>
#include <utility>

namespace domp::bnc {
namespace {

/// Never reached, so that the LP leaves no pattern at its bound with a negative reduced cost.
constexpr double kPatternBound = 2;
/// The artificial columns count as unused below this total, which is the LP's feasibility tolerance.
constexpr double kUnusedArtificials = 1e-7;
constexpr std::array<double, 2> kArtificialSigns = {1, -1};

bool has_artificials(const RunRow& row) { return row.lower > 0 || row.upper < 0; }

/// A collision would only keep a pattern out of the master, and no bound depends on the master's patterns.
std::uint64_t hash_of(const Pattern& pattern) {
  std::uint64_t hash = 0;
  for (const int column : pattern) {
    hash = (hash + column + 1) * 0x9e3779b97f4a7c15U;
    hash ^= hash >> 29U;
  }
  return hash;
}

/// For each of the model's columns, the patterns that hold it. Those of a run of columns are consecutive.
class Occurrences {
 public:
  Occurrences(int columns, std::span<const Pattern* const> patterns)
      : starts_(columns + 2, 0), sums_(patterns.size(), 0) {
    for (const Pattern* pattern : patterns) {
      for (const int column : *pattern) ++starts_[column + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    patterns_.resize(starts_.back());
    for (int index = 0; index < std::ssize(patterns); ++index) {
      for (const int column : *patterns[index]) patterns_[starts_[column + 1]++] = index;
    }
  }

  /// Appends to `row` the coefficient that the runs give each pattern.
  void express(std::span<const RunRow::Run> runs, lp::Row& row) {
    for (const RunRow::Run& run : runs) {
      for (const int pattern : in(run)) sums_[pattern] += run.coefficient;
    }
    for (const RunRow::Run& run : runs) {
      for (const int pattern : in(run)) row.add(pattern, std::exchange(sums_[pattern], 0));
    }
  }

 private:
  [[nodiscard]] std::span<const int> in(const RunRow::Run& run) const {
    return {patterns_.begin() + starts_[run.first], patterns_.begin() + starts_[run.last]};
  }

  std::vector<int> starts_;
  std::vector<int> patterns_;
  std::vector<int> sums_;  ///< all 0 between calls
};

}  // namespace

Master::Master(std::shared_ptr<const lp::Model> model, int decisions)
    : model_(std::move(model)), decision_slacks_(decisions, lp::BasisStatus::kBasic) {
  for (const lp::Row& row : model_->rows) add_cut(row);
  for (int decision = 0; decision < decisions; ++decision) {
    columns_.push_back({std::make_shared<const Pattern>(1, decision), hash_of({decision})});
  }
}

int Master::add_patterns(std::vector<Pattern> patterns) {
  std::unordered_set<std::uint64_t> fresh;
  for (const Pattern& pattern : patterns) fresh.insert(hash_of(pattern));
  for (const Column& column : columns_) fresh.erase(column.hash);
  const int count = static_cast<int>(fresh.size());
  for (Pattern& pattern : patterns) {
    const std::uint64_t hash = hash_of(pattern);
    if (fresh.erase(hash) > 0)
      columns_.push_back({std::make_shared<const Pattern>(std::move(pattern)), hash});
  }
  return count;
}

void Master::add_cut(const lp::Row& cut) { rows_.push_back({std::make_shared<const RunRow>(cut)}); }

void Master::retire_cuts(int age) {
  const auto cuts = rows_.begin() + std::ssize(model_->rows);
  // Only a row whose slack is basic can leave without spoiling the basis.
  std::for_each(cuts, rows_.end(),
                [](Row& row) { row.age = row.slack == lp::BasisStatus::kBasic ? row.age + 1 : 0; });
  rows_.erase(std::remove_if(cuts, rows_.end(), [&](const Row& row) { return row.age > age; }), rows_.end());
}

void Master::retire_patterns(int solves) {
  columns_.erase(std::remove_if(columns_.begin() + std::ssize(decision_slacks_), columns_.end(),
                                [&](const Column& column) { return column.idle > solves; }),
                 columns_.end());
}

std::vector<const RunRow*> Master::rows() const {
  std::vector<const RunRow*> rows;
  for (const Row& row : rows_) rows.push_back(row.runs.get());
  return rows;
}

std::vector<double> Master::centre() const {
  std::vector<double> centre;
  for (const Row& row : rows_) centre.push_back(row.centre);
  return centre;
}

void Master::set_centre(std::span<const double> duals) {
  for (std::size_t row = 0; row < rows_.size(); ++row) rows_[row].centre = duals[row];
}

void Master::build_patterns(const Domain& domain, lp::Model& program, lp::Basis& basis) const {
  program.offset = model_->offset;
  for (const Column& column : columns_) {
    double cost = 0;
    bool is_allowed = true;
    for (const int member : *column.pattern) {
      cost += model_->cost[member];
      is_allowed = is_allowed && domain.upper(member) > 0;
    }
    program.add_column(cost, 0, is_allowed ? kPatternBound : 0, false);
    basis.columns.push_back(column.status);
  }
}

void Master::build_rows(const Domain& domain, double width, lp::Model& program, lp::Basis& basis) const {
  std::vector<const Pattern*> patterns;
  for (const Column& column : columns_) patterns.push_back(column.pattern.get());
  Occurrences occurrences(model_->columns(), patterns);

  for (const Row& row : rows_) {
    lp::Row& built = program.rows.emplace_back(lp::Row{{}, {}, row.runs->lower, row.runs->upper});
    occurrences.express(row.runs->runs, built);
    basis.rows.push_back(row.slack);
    for (int side = 0; side < 2 && has_artificials(*row.runs); ++side) {
      const double sign = kArtificialSigns[side];
      built.add(program.add_column(sign * row.centre + width, 0, row.runs->size + domain.columns(), false),
                sign);
      basis.columns.push_back(row.artificials[side]);
    }
  }
  for (int decision = 0; decision < std::ssize(decision_slacks_); ++decision) {
    lp::Row& built =
        program.rows.emplace_back(lp::Row{{}, {}, domain.lower(decision), domain.upper(decision)});
    occurrences.express({{{decision, decision + 1, 1}}}, built);
    basis.rows.push_back(decision_slacks_[decision]);
  }
}

void Master::keep_basis(const lp::Basis& basis) {
  auto column_status = basis.columns.begin();
  auto row_status = basis.rows.begin();
  for (Column& column : columns_) {
    column.status =
        *column_status++ == lp::BasisStatus::kBasic ? lp::BasisStatus::kBasic : lp::BasisStatus::kAtLower;
    column.idle = column.status == lp::BasisStatus::kBasic ? 0 : column.idle + 1;
  }
  for (Row& row : rows_) {
    row.slack = *row_status++;
    for (int side = 0; side < 2 && has_artificials(*row.runs); ++side)
      row.artificials[side] = *column_status++;
  }
  std::copy(row_status, basis.rows.end(), decision_slacks_.begin());
}

MasterSolution Master::solve(const Domain& domain, double width, const lp::Limits& limits) {
  const auto program = std::make_shared<lp::Model>();
  lp::Basis basis;
  build_patterns(domain, *program, basis);
  build_rows(domain, width, *program, basis);
  lp::Solver solver(program);
  solver.load({}, std::move(basis));
  const lp::Solved solved = solver.solve(program->lower, program->upper, limits);
  keep_basis(solver.basis());

  MasterSolution solution;
  solution.iterations = solved.iterations;
  solution.is_optimal = solved.outcome == lp::Outcome::kOptimal;
  if (!solution.is_optimal) return solution;
  const std::span<const double> values = solver.point();
  solution.is_feasible = std::accumulate(values.begin() + patterns(), values.end(), 0.0) < kUnusedArtificials;
  solution.value = program->objective(values);
  solution.point.assign(model_->columns(), 0.0);
  for (int index = 0; index < patterns(); ++index) {
    for (const int member : *columns_[index].pattern) solution.point[member] += values[index];
  }
  const auto decision_duals = solver.duals().begin() + std::ssize(rows_);
  solution.duals.assign(solver.duals().begin(), decision_duals);
  solution.decision_duals.assign(decision_duals, solver.duals().end());
  return solution;
}

}  // namespace domp::bnc
