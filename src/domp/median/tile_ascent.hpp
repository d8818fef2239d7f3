// The Lagrangian dual of a p-median problem whose cost transform keeps changing, solved on tiles.
//
// It is the dual of ascent.hpp, and the method is a primal-dual hybrid gradient with diagonal steps: all
// shares move at once, by their extrapolated savings, and then all prices, each towards where its cheaper
// sites hold one share. That takes more steps than moving one price at a time, but a step runs on vectors of
// floats. Nothing here can make a bound wrong, since only the prices are taken from it.
#pragma once

#include <span>
#include <vector>

#include "domp/best_sites.hpp"
#include "domp/common/site_states.hpp"
#include "domp/median/charge_table.hpp"
#include "domp/median/fill.hpp"
#include "domp/median/tile_kernels.hpp"

namespace domp::median {

/// Where an ascent ended. Any node can go on from it; an empty one starts cold.
struct TileIterate {
  std::vector<float> level_ticks;  ///< of each group's price; see ChargeTable
  std::vector<Share> shares;       ///< the positive ones
};

/// One thread's solver.
class TileAscent {
 public:
  /// The steps of one climb(). Making the tiles active takes about as long as they do.
  static constexpr int kSteps = 10;

  /// `unit` is about what a client adds to the objective.
  TileAscent(const Layout& layout, const Bands& bands, double unit);

  /// Turns to a node in which no pair above the tick `ceiling` may be used, and some choice of sites is left.
  /// The arguments must outlive the work on it. Returns false if a group has no site.
  bool enter(const bnc::Domain& domain, const SiteStates& sites, Tick ceiling);
  [[nodiscard]] const NodeLimits& limits() const { return limits_; }
  [[nodiscard]] const Tiles& tiles() const { return tiles_; }

  void load(const TileIterate& start);
  /// Makes its steps under the transform, whose piece h + 1 is band h. Returns about the best bound that it
  /// met, without the transform's constant.
  double climb(const CostTransform& transform);

  // These are of the last climb().
  [[nodiscard]] TileIterate iterate() const;
  /// Per group, the prices of its best bound.
  void find_prices(std::vector<double>& prices) const;
  /// The means over its steps, without the traces.
  [[nodiscard]] std::span<const Share> shares() const { return mean_shares_; }
  /// Serves the groups from those shares, and returns the sum of the charges. Lists that prove too short
  /// grow.
  double find_counts(std::vector<BandCounts>& counts);

 private:
  void set_reaches();
  float choose_core();
  void make_steps(float rent);
  double estimate_bound(std::span<const FloatLanes> prices, const SiteArrays& sites, float least_saving);

  const Layout& layout_;
  double unit_;
  Tiles tiles_;
  ChargeTable table_;
  Fill fill_;

  const bnc::Domain* domain_ = nullptr;
  const SiteStates* sites_ = nullptr;
  Tick ceiling_ = 0;
  NodeLimits limits_;

  std::vector<PricedBlock> blocks_;
  std::vector<FloatLanes> level_ticks_;  ///< per block, like the next ones
  std::vector<FloatLanes> prices_;
  std::vector<FloatLanes> best_prices_;
  std::vector<PriceMove> moves_;

  ActiveTiles active_;
  SiteArrays free_;
  SiteArrays core_;              ///< the free sites that take part in the steps
  std::vector<int> core_slots_;  ///< their numbers among the free ones
  std::vector<Share> mean_shares_;
  std::vector<double> rewards_;
  BestSites best_sites_;
};

}  // namespace domp::median
