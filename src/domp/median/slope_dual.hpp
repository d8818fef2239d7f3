// The dual of a node for any weights >= 0: rounds of steps on the prices alternate with steps on the slopes.
#pragma once

#include <optional>
#include <vector>

#include "bnc/monitor.hpp"
#include "bnc/relaxation.hpp"
#include "domp/median/slope_model.hpp"
#include "domp/median/slopes.hpp"
#include "domp/median/tile_ascent.hpp"

namespace domp::median {

/// An empty one starts cold.
struct DualState {
  TileIterate iterate;
  std::vector<SavedSlope> slopes;
};

struct DualEffort {
  int rounds = 0;
  /// The ascent ends once the bound is about this share of its distance to the target from its maximum.
  double slack = 0;
};

/// One thread's.
class SlopeDual {
 public:
  SlopeDual(const SlopeModel& model, bnc::Monitor& monitor);

  /// Turns to a node, whose domain must outlive the work on it. Returns false if it plainly has no solution.
  bool enter(const bnc::Domain& domain);
  /// Per band, what the counts' columns and the groups' remaining sites leave.
  [[nodiscard]] const std::vector<CountRange>& corridor() const { return corridor_; }
  [[nodiscard]] const SiteStates& sites() const { return *sites_; }

  /// Climbs within that corridor or a part of it, which must forbid no further band, until the bound seems to
  /// pass the target or the effort is spent.
  /// Returns false if it ran out of rounds.
  bool ascend(std::span<const CountRange> corridor, const DualState& start, double target,
              const DualEffort& effort);

  // The rest is of the last ascend().
  [[nodiscard]] DualState state() const { return {ascent_.iterate(), slopes_.save()}; }
  [[nodiscard]] std::span<const Share> shares() const { return ascent_.shares(); }
  [[nodiscard]] std::span<const BandCounts> counts() const { return counts_; }
  [[nodiscard]] const Slopes& slopes() const { return slopes_; }

  /// The bound of the best multipliers over the whole corridor, recomputed from the costs. The results below
  /// then hold too.
  double certify();
  [[nodiscard]] const lp::Proof& proof() const { return proof_; }
  [[nodiscard]] const CostTransform& transform() const { return transform_; }
  [[nodiscard]] std::span<const double> prices() const { return best_prices_; }
  [[nodiscard]] std::span<const BandMultipliers> multipliers() const { return best_multipliers_; }

 private:
  void count_by_limits();
  bool narrow_by_columns();
  long double sum_prices(std::vector<double>& savings);

  const SlopeModel& model_;
  bnc::Monitor& monitor_;
  TileAscent ascent_;
  Slopes slopes_;

  const bnc::Domain* domain_ = nullptr;
  std::optional<SiteStates> sites_;
  std::vector<CountRange> corridor_;
  std::vector<BandCounts> counts_;
  CostTransform transform_;
  std::vector<double> best_prices_;
  std::vector<BandMultipliers> best_multipliers_;
  lp::Proof proof_;
};

}  // namespace domp::median
