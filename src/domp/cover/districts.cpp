#include "domp/cover/districts.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>
#include <utility>

#include "bnc/side_search.hpp"
#include "domp/cover/bisection.hpp"
#include "domp/cover/cover_relaxation.hpp"
#include "domp/margins.hpp"

namespace domp::cover {
namespace {

/// A district aims at this many times its share of what is missing, since some of the others will fall short.
constexpr double kAim = 1.2;
/// A district's bound need not come closer than this to the cost of its best cover.
constexpr double kCloseEnough = 0.01;
/// Those that reach their targets make up for the others, but not for ever.
constexpr int kMostRounds = 3;
/// A rounding takes a small part of the time of a node.
constexpr int kRoundingInterval = 8;

struct District {
  SetCover cover;
  std::vector<float> costs = {};
  CoverIterate start = {};
  double root = 0;  ///< the sum of its prices
  double bound = 0;
  double best = lp::kInfinity;  ///< the cost of a cover
  bool can_rise = true;         ///< its last tree has reached its target

  /// What it is expected to prove without another tree.
  [[nodiscard]] double worth() const { return std::max(root, bound); }

  [[nodiscard]] double cost_of(std::span<const int> columns) const {
    double cost = 0;
    for (const int column : columns) cost += costs[column];
    return cost;
  }
};

/// Takes columns by their shares until all rows are covered, and then drops the needless ones, dearest first.
class DistrictRounding : public bnc::PrimalHeuristic {
 public:
  explicit DistrictRounding(const District& district) : district_(district) {}
  [[nodiscard]] std::string_view name() const override { return "rounding"; }

  void run(bnc::Point point, bnc::Random& /*random*/, bnc::Scoreboard& scoreboard) const override {
    const SetCover& cover = district_.cover;
    std::vector<int> counts(cover.rows(), 0);
    std::vector<int> chosen;
    for (int row = 0; row < cover.rows(); ++row) {
      if (counts[row] > 0) continue;
      chosen.push_back(
          *std::ranges::max_element(cover.row(row), {}, [&](int column) { return point[column]; }));
      for (const int covered : cover.column(chosen.back())) ++counts[covered];
    }
    std::ranges::sort(chosen, std::greater(), [&](int column) { return district_.costs[column]; });
    std::vector<int> kept;
    for (const int column : chosen) {
      if (std::ranges::all_of(cover.column(column), [&](int row) { return counts[row] > 1; })) {
        for (const int row : cover.column(column)) --counts[row];
      } else {
        kept.push_back(column);
      }
    }
    scoreboard.offer(district_.cost_of(kept), kept, name());
  }

 private:
  const District& district_;
};

/// A column costs a district the prices of its rows there, and of what is left in proportion to those rows.
std::vector<District> make_districts(const SetCover& cover, const CoverIterate& root, int count) {
  std::vector<double> savings(cover.columns(), 0.0);
  std::vector<float> shares(cover.columns(), 0);
  for (int column = 0; column < cover.columns(); ++column) {
    for (const int row : cover.column(column)) savings[column] += root.prices[row];
  }
  for (const auto& [column, share] : root.shares) shares[column] = share;

  std::vector<District> districts;
  for (const std::vector<int>& rows : divide_rows(cover, root.prices, count)) {
    District& district = districts.emplace_back(District{SetCover(cover, rows)});
    for (const int row : rows) district.root += district.start.prices.emplace_back(root.prices[row]);
    for (int own = 0; own < district.cover.columns(); ++own) {
      const int column = district.cover.site_of(own);
      double saving = 0;
      for (const int row : district.cover.column(own)) saving += district.start.prices[row];
      const double part = static_cast<double>(district.cover.column(own).size()) /
                          static_cast<double>(cover.column(column).size());
      const double cost =
          savings[column] > 1 ? saving / savings[column] : saving + part * (1 - savings[column]);
      // Rounded down, so that the costs of a column add up to at most 1.
      district.costs.push_back(std::nextafter(static_cast<float>(cost), 0.0F));
      if (shares[column] > 0) district.start.shares.emplace_back(own, shares[column]);
    }
  }
  return districts;
}

struct DistrictBounds {
  double bound = 0;
  double best = lp::kInfinity;
  bool is_out_of_nodes = false;
};

/// It proves no more than the target.
DistrictBounds search_district(const District& district, double target, double nodes, bnc::Settings settings,
                               bnc::Monitor& monitor) {
  const bnc::Timer timer(monitor, "districts");
  const SetCover& cover = district.cover;
  bnc::Goal goal;
  goal.decisions = cover.columns();
  goal.evaluate = [&](std::span<const int> columns) {
    return cover.is_covered_by(columns) ? district.cost_of(columns) : lp::kInfinity;
  };
  goal.heuristics = {std::make_shared<DistrictRounding>(district)};
  bnc::Scoreboard scoreboard(0);
  scoreboard.lower_cutoff(target);
  scoreboard.on_improvement = [&](bool is_incumbent) {
    if (is_incumbent) scoreboard.lower_cutoff(scoreboard.objective() - kCloseEnough);
  };
  settings.node_selection = "best-bound";
  settings.heuristic_interval = kRoundingInterval;
  const auto packed = std::make_shared<const PackedCover>(cover, district.costs);
  const std::int64_t spent = bnc::search_aside(goal, make_cover_formulation(packed, district.start, monitor),
                                               settings, scoreboard, monitor, nodes);
  return {std::min<double>(scoreboard.bound(), scoreboard.cutoff()), scoreboard.objective(),
          static_cast<double>(spent) >= nodes};
}

template <typename Measure>
double sum_over(const std::vector<District>& districts, Measure measure) {
  double sum = 0;
  for (const District& district : districts) sum += std::invoke(measure, district);
  return sum;
}

/// Gives a tree to each district that can rise, for its share of what is missing by then. Returns whether one
/// ran out of nodes.
bool raise_districts(std::vector<District>& districts, int budget, double nodes,
                     const bnc::Settings& settings, bnc::Monitor& monitor) {
  std::vector<District*> rising;
  for (District& district : districts) {
    if (district.can_rise) rising.push_back(&district);
  }
  bool is_out_of_nodes = false;
  std::mutex mutex;
  double sharers = static_cast<double>(rising.size());
  monitor.workers().for_each(static_cast<int>(rising.size()), [&](int index, int /*worker*/) {
    District& district = *rising[index];
    std::unique_lock lock(mutex);
    const double missing = std::max(0.0, budget - sum_over(districts, &District::worth));
    const double target = district.worth() + (sharers > 1 ? kAim : 1) * missing / sharers + kCloseEnough;
    lock.unlock();
    if (monitor.stopped()) return;
    const DistrictBounds found = search_district(district, target, nodes, settings, monitor);
    lock.lock();
    district.bound = std::max(district.bound, found.bound);
    district.best = std::min(district.best, found.best);
    district.can_rise = found.bound >= target;
    is_out_of_nodes = is_out_of_nodes || found.is_out_of_nodes;
    --sharers;
  });
  return is_out_of_nodes;
}

}  // namespace

DistrictOutcome search_districts(const SetCover& cover, const CoverIterate& root, int count, double nodes,
                                 const bnc::Settings& settings, bnc::Monitor& monitor) {
  const bnc::Timer timer(monitor, "districts");
  std::vector<District> districts = make_districts(cover, root, count);
  bool is_out_of_nodes = false;
  for (int round = 0; round < kMostRounds && !monitor.stopped(); ++round) {
    is_out_of_nodes = raise_districts(districts, cover.budget(), nodes, settings, monitor) || is_out_of_nodes;
    const double bound = sum_over(districts, &District::bound);
    if (is_surely_above(bound, cover.budget(), bound)) return DistrictOutcome::kRefuted;
    if (sum_over(districts, &District::best) <= cover.budget() + 2 * kCloseEnough * count)
      return DistrictOutcome::kTooSmall;
  }
  return is_out_of_nodes || monitor.stopped() ? DistrictOutcome::kUnfinished : DistrictOutcome::kTooSmall;
}

}  // namespace domp::cover
