// A cost transform as a table over the ticks, in single precision.
#pragma once

#include <span>
#include <vector>

#include "domp/common/float_lanes.hpp"
#include "domp/median/bands.hpp"
#include "domp/median/cost_transform.hpp"
#include "domp/median/tiles.hpp"

namespace domp::median {

/// No charge or price is larger in size, in units, so that no sum of them overflows.
inline constexpr float kLargestCharge = 1e15F;

/// A price has a *level tick*: the tick, with a fraction, at which the charges reach it for good. Kept in
/// that form, a price follows when the transform changes. Above all charges, it is minus the excess.
class ChargeTable {
 public:
  /// `unit` is about what a client adds to the objective.
  ChargeTable(const Bands& bands, double unit) : bands_(bands), unit_(unit), charges_(kNoTick + 1) {}

  /// The transform's piece h + 1 is band h.
  void assign(const CostTransform& transform);

  /// The tick of the transform's ceiling.
  [[nodiscard]] Tick last() const { return static_cast<Tick>(lowest_.size() - 1); }
  /// Up to last(). The memory behind them may be read up to kNoTick.
  [[nodiscard]] std::span<const float> charges() const { return std::span(charges_).first(lowest_.size()); }
  /// The least charge from the tick on, which is its own unless a negative jump follows.
  [[nodiscard]] float lowest_from(int tick) const { return lowest_[tick]; }
  [[nodiscard]] bool ever_falls() const { return ever_falls_; }

  /// Per lane, the last tick whose charge is below the value, or 0.
  void find_ticks(const FloatLanes& values, TickLanes& ticks) const;
  void to_level_ticks(const FloatLanes& prices, FloatLanes& level_ticks) const;
  [[nodiscard]] float price_at(float level_tick) const;

 private:
  const Bands& bands_;
  double unit_;
  std::vector<float> charges_;
  std::vector<float> lowest_;
  bool ever_falls_ = false;
};

}  // namespace domp::median
