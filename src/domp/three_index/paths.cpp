#include "domp/three_index/paths.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "domp/margins.hpp"

namespace domp::three_index {
namespace {

class PathFixer : public bnc::Fixer {
 public:
  explicit PathFixer(std::shared_ptr<const Layout> layout) : layout_(std::move(layout)) {}
  [[nodiscard]] std::string_view name() const override { return "path fixing"; }

  double fix(const lp::Proof& proof, double bound, double cutoff, bnc::Domain& domain) const override {
    if (domain.empty() || !std::isfinite(proof.constant)) return bound;
    std::vector<double> costs = proof.reduced_costs;
    const double base = without_paths(proof, domain);
    for (int column = layout_->sites(); column < layout_->columns(); ++column) {
      if (domain.upper(column) == 0) costs[column] = lp::kInfinity;
    }
    Paths paths;
    const double best = base + paths.solve(*layout_, costs);
    if (best > cutoff) return std::max(bound, best);
    paths.through_each(*layout_, costs);
    for (int column = layout_->sites(); column < layout_->columns(); ++column) {
      if (base + costs[column] > cutoff) domain.tighten(column, 0, 0);
    }
    return std::max(bound, best);
  }

 private:
  /// The proof's constant and the least that the sites add, less the rounding error of a path's sum.
  [[nodiscard]] double without_paths(const lp::Proof& proof, const bnc::Domain& domain) const {
    lp::Sum sum = proof.constant;
    double size = std::abs(static_cast<double>(proof.constant));
    for (int site = 0; site < layout_->sites(); ++site) {
      const double cost = proof.reduced_costs[site];
      const double term = cost * (cost > 0 ? domain.lower(site) : domain.upper(site));
      sum += term;
      size += std::abs(term);
    }
    for (int position = 0; position < layout_->positions(); ++position) {
      double largest = 0;
      for (int column = layout_->begin(position); column < layout_->end(position); ++column) {
        if (domain.upper(column) > 0) largest = std::max(largest, std::abs(proof.reduced_costs[column]));
      }
      size += largest;
    }
    return sum - rounding_error(layout_->positions() + 3, size);
  }

  std::shared_ptr<const Layout> layout_;
};

}  // namespace

double Paths::best_before(const Layout& layout, int position, int column) const {
  if (position == 0) return 0;
  const int clash = layout.first_clash(column);
  return clash > layout.begin(position - 1) ? best_[clash - 1] : lp::kInfinity;
}

double Paths::solve(const Layout& layout, std::span<const double> costs) {
  best_.resize(layout.columns());
  for (int position = 0; position < layout.positions(); ++position) {
    double best = lp::kInfinity;
    for (int column = layout.begin(position), end = layout.end(position); column < end; ++column) {
      best = std::min(best, best_before(layout, position, column) + costs[column]);
      best_[column] = best;
    }
  }
  return best_.back();
}

std::vector<int> Paths::cheapest(const Layout& layout) const {
  std::vector<int> path(layout.positions());
  int column = layout.columns() - 1;
  for (int position = layout.positions() - 1; position >= 0; --position) {
    while (column > layout.begin(position) && best_[column - 1] == best_[column]) --column;
    path[position] = column;
    column = layout.first_clash(column) - 1;
  }
  return path;
}

void Paths::through_each(const Layout& layout, std::span<double> costs) const {
  // By column: the cheapest rest of a path among the next position's columns that clash from the next one on.
  std::vector<double> rest(layout.columns(), lp::kInfinity);
  rest.back() = 0;
  for (int position = layout.positions() - 1; position >= 0; --position) {
    double after = lp::kInfinity;
    for (int column = layout.end(position) - 1; column >= layout.begin(position); --column) {
      after = std::min(after, rest[column]);
      const double onward = costs[column] + after;
      const int clash = layout.first_clash(column);
      if (position > 0 && clash > layout.begin(position - 1)) {
        rest[clash - 1] = std::min(rest[clash - 1], onward);
      }
      costs[column] = best_before(layout, position, column) + onward;
    }
  }
}

std::shared_ptr<const bnc::Fixer> make_path_fixer(std::shared_ptr<const Layout> layout) {
  return std::make_shared<PathFixer>(std::move(layout));
}

}  // namespace domp::three_index
