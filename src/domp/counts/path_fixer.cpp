// Reduced-cost fixing along paths. The counts of a solution form a non-increasing path through the bands, and
// between two exact bands each step down is a different client's choice at that level. So a solution adds to
// a proof's bound at least the reduced costs of its cells, and those of the cheapest choices that make its
// steps.
#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/counts/plugins.hpp"

namespace domp::counts {
namespace {

/// One number per cell of a band, indexed by the count.
class CellValues {
 public:
  explicit CellValues(CountRange range)
      : range_(range), values_(std::max(0, range.most - range.least + 1), lp::kInfinity) {}
  [[nodiscard]] int least() const { return range_.least; }
  [[nodiscard]] int most() const { return range_.most; }
  double& operator[](int count) { return values_[count - range_.least]; }
  double operator[](int count) const { return values_[count - range_.least]; }

 private:
  CountRange range_;
  std::vector<double> values_;
};

class PathSearch {
 public:
  PathSearch(const CountModel& model, const lp::Proof& proof, const bnc::Domain& domain, double room)
      : model_(model), reduced_(proof.reduced_costs), domain_(domain), room_(room) {
    for (int band = 0; band < model.band_count(); ++band) {
      cells_.push_back(cell_costs(model.bands()[band]));
      steps_.push_back(step_costs(band + 1));
    }
    // `arrive_` excludes a cell's own cost, and so does `leave_`.
    for (int band = 0; band < model.band_count(); ++band) {
      arrive_.emplace_back(CountRange{cells_[band].least(), cells_[band].most()});
    }
    leave_ = arrive_;
    const int last = model.band_count() - 1;
    for (int count = cells_[0].least(); count <= cells_[0].most(); ++count) arrive_[0][count] = 0;
    for (int count = cells_[last].least(); count <= cells_[last].most(); ++count) leave_[last][count] = 0;
    for (int band = 1; band <= last; ++band)
      extend(arrive_[band - 1], band - 1, arrive_[band], steps_[band - 1], -1);
    for (int band = last - 1; band >= 0; --band)
      extend(leave_[band + 1], band + 1, leave_[band], steps_[band], 1);
  }

  /// The least that a solution adds if N takes the count somewhere in the band; one value per count.
  [[nodiscard]] CellValues through(int band) const {
    const CellValues& own = cells_[band];
    CellValues total = own;
    if (model_.bands()[band].is_exact) {
      for (int count = own.least(); count <= own.most(); ++count)
        total[count] += arrive_[band][count] + leave_[band][count];
      return total;
    }
    // The band's own cost is then at least that of its cheapest cell in use, which lies above or below the
    // count.
    double above = lp::kInfinity;
    for (int count = own.most(); count >= own.least(); --count) {
      above = std::min(above, arrive_[band][count] + own[count]);
      total[count] = above + leave_[band][count];
    }
    double below = lp::kInfinity;
    for (int count = own.least(); count <= own.most(); ++count) {
      below = std::min(below, leave_[band][count] + own[count]);
      total[count] = std::min(total[count], below + arrive_[band][count]);
    }
    return total;
  }

 private:
  /// What the proof's bound already counts for a column.
  [[nodiscard]] double counted(int column) const {
    return reduced_[column] * (reduced_[column] > 0 ? domain_.lower(column) : domain_.upper(column));
  }

  [[nodiscard]] CellValues cell_costs(const Band& band) const {
    CellValues costs(allowed_counts(band, domain_));
    double base = 0;
    for (int count = costs.least(); count <= costs.most(); ++count) base += counted(band.cell(count));
    for (int count = costs.least(); count <= costs.most(); ++count) {
      if (domain_.upper(band.cell(count)) > 0) costs[count] = reduced_[band.cell(count)] - base;
    }
    return costs;
  }

  /// Element d is the least cost of a step down by d into the band. Empty if any step is free.
  [[nodiscard]] std::vector<double> step_costs(int band) const {
    if (band == model_.band_count() || !model_.bands()[band].is_exact || !model_.bands()[band - 1].is_exact)
      return {};
    std::vector<double> costs = {0};
    for (const ChoiceColumn* choice : model_.choices_in(band)) {
      if (domain_.upper(choice->column) == 0) continue;
      // A site's column may stand for several choices, so it is charged to none.
      const bool is_charged = !model_.is_site_column(*choice) && !domain_.is_fixed(choice->column);
      const double cost = is_charged ? reduced_[choice->column] : 0;
      if (cost <= room_) costs.push_back(cost);
      if (cost < 0) costs.front() -= cost;
    }
    std::sort(costs.begin() + 1, costs.end());
    for (std::size_t step = 1; step < costs.size(); ++step) costs[step] += costs[step - 1];
    return costs;
  }

  /// Extends the paths that end in a band to its neighbour, in which the count moves in the given direction.
  void extend(const CellValues& from, int band, CellValues& to, const std::vector<double>& steps,
              int direction) const {
    const CellValues& own = cells_[band];
    if (steps.empty()) {
      double best = lp::kInfinity;
      const int first = direction < 0 ? std::max(from.most(), to.most()) : std::min(from.least(), to.least());
      for (int count = first; direction < 0 ? count >= to.least() : count <= to.most(); count += direction) {
        if (count >= from.least() && count <= from.most()) best = std::min(best, from[count] + own[count]);
        if (count >= to.least() && count <= to.most()) to[count] = best;
      }
      return;
    }
    for (int count = from.least(); count <= from.most(); ++count) {
      const double so_far = from[count] + own[count];
      if (so_far > room_) continue;
      const int shortest = std::max(0, direction < 0 ? count - to.most() : to.least() - count);
      const int longest = std::min(static_cast<int>(steps.size()) - 1,
                                   direction < 0 ? count - to.least() : to.most() - count);
      for (int step = shortest; step <= longest; ++step) {
        double& target = to[count + direction * step];
        target = std::min(target, so_far + steps[step]);
      }
    }
  }

  const CountModel& model_;
  const std::vector<double>& reduced_;
  const bnc::Domain& domain_;
  double room_;
  std::vector<CellValues> cells_;
  std::vector<std::vector<double>> steps_;
  std::vector<CellValues> arrive_;
  std::vector<CellValues> leave_;
};

/// Covers the rounding of a path's sum, relative to the bound and the cutoff.
constexpr double kPathRounding = 1e-12;

class PathFixer : public bnc::Fixer {
 public:
  explicit PathFixer(SharedModel model) : model_(std::move(model)) {}
  [[nodiscard]] std::string_view name() const override { return "path fixing"; }

  double fix(const lp::Proof& proof, double bound, double cutoff, bnc::Domain& domain) const override {
    if (model_->bands().empty()) return bound;
    double size = std::abs(bound);
    for (const double reduced : proof.reduced_costs) size -= std::min(reduced, 0.0);
    const double margin = kPathRounding * size;
    const double room = (cutoff - bound + margin) * (1 + kPathRounding);
    const PathSearch search(*model_, proof, domain, room);
    double shortest = lp::kInfinity;
    for (int index = 0; index < model_->band_count(); ++index) {
      const CellValues costs = search.through(index);
      for (int count = costs.least(); count <= costs.most(); ++count) {
        if (costs[count] > room || costs[count] == lp::kInfinity)
          domain.fix(model_->bands()[index].cell(count), 0);
        if (index == 0) shortest = std::min(shortest, costs[count]);
      }
    }
    return std::max(bound, bound + shortest * (1 - kPathRounding) - margin);
  }

 private:
  SharedModel model_;
};

}  // namespace

std::shared_ptr<const bnc::Fixer> make_path_fixer(SharedModel model) {
  return std::make_shared<PathFixer>(std::move(model));
}

}  // namespace domp::counts
