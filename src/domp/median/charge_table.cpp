#include "domp/median/charge_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace domp::median {
namespace {

/// A smaller fall from one band to the next, as a share of the charge, is rounding error.
constexpr float kLeastFall = 1e-5F;

}  // namespace

void ChargeTable::assign(const CostTransform& transform) {
  const int live = static_cast<int>(transform.pieces.size()) - 1;
  const auto in_units = [&](double value) {
    return static_cast<float>(std::clamp<double>(value / unit_, -kLargestCharge, kLargestCharge));
  };
  for (int band = 0; band < live; ++band) {
    const float value = in_units(transform.pieces[band + 1].value);
    const float rise = in_units(transform.pieces[band + 1].slope * bands_.width(band));
    float* const own = &charges_[Bands::edge_tick(band)];
    for (int step = 1; step < Bands::kTicksPerBand; ++step)
      own[step] = value + rise * Bands::share_below(step);
    own[Bands::kTicksPerBand] = value + rise;
  }
  lowest_.assign(charges_.begin(), charges_.begin() + Bands::edge_tick(live) + 1);
  ever_falls_ = false;
  for (int band = live - 1; band >= 0; --band) {
    const int edge = Bands::edge_tick(band);
    ever_falls_ = ever_falls_ || charges_[edge + 1] < charges_[edge] - kLeastFall * std::abs(charges_[edge]);
    const float next = lowest_[edge + 1];
    for (int tick = edge; tick > std::max(edge - Bands::kTicksPerBand, -1) && lowest_[tick] > next; --tick)
      lowest_[tick] = next;
  }
}

void ChargeTable::find_ticks(const FloatLanes& values, TickLanes& ticks) const {
  // A bisection without branches, whose lanes overlap in time.
  std::array<int, kBlockSize> found = {};
  for (int length = last() + 1; length > 1; length -= length / 2) {
    for (int lane = 0; lane < kBlockSize; ++lane)
      found[lane] += lowest_[found[lane] + length / 2] < values.lanes[lane] ? length / 2 : 0;
  }
  for (int lane = 0; lane < kBlockSize; ++lane) ticks.lanes[lane] = static_cast<Tick>(found[lane]);
}

void ChargeTable::to_level_ticks(const FloatLanes& prices, FloatLanes& level_ticks) const {
  TickLanes ticks;
  find_ticks(prices, ticks);
  for (int lane = 0; lane < kBlockSize; ++lane) {
    const int tick = ticks.lanes[lane];
    const float over = prices.lanes[lane] - lowest_[tick];
    level_ticks.lanes[lane] = !(over > 0)      ? 0
                              : tick == last() ? -over
                                               : tick + over / (lowest_[tick + 1] - lowest_[tick]);
  }
}

float ChargeTable::price_at(float level_tick) const {
  if (level_tick < 0) return lowest_.back() - level_tick;
  if (!(level_tick < last())) return lowest_.back();
  const int tick = static_cast<int>(level_tick);
  return lowest_[tick] + (level_tick - tick) * (lowest_[tick + 1] - lowest_[tick]);
}

}  // namespace domp::median
