#include "domp/median/tile_kernels.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace domp::median {
namespace {

/// The charge of a pair that is out of reach.
constexpr float kFar = 1e30F;
/// Newton's method for the rent seldom needs three steps to come this close to the sum, as a share of it.
constexpr float kSumTolerance = 1e-4F;
constexpr int kMostNewtonSteps = 30;

}  // namespace

void SiteArrays::resize(int sites) {
  ranges.resize(sites);
  for (std::vector<float>* values : {&shares, &savings, &loads}) {
    values->resize(sites);
    values->resize(static_cast<std::size_t>(sites / kBlockSize + 1) * kBlockSize, 0);
  }
}

DOMP_VECTORISED void activate_tiles(const Tiles& tiles, std::span<const int> sites, const float* charges,
                                    std::span<const PricedBlock> blocks, std::span<const FloatLanes> prices,
                                    ActiveTiles& active, SiteArrays& arrays) {
  if (std::ssize(active.blocks) <= tiles.count()) {
    active.blocks.resize(tiles.count() + 1);
    active.charges.resize(tiles.count() + 1);
  }
  const int* const all_blocks = tiles.tile_blocks();
  const TickLanes* const all_ticks = tiles.tile_ticks();
  int* const chosen = active.blocks.data();
  FloatLanes* const copies = active.charges.data();
  int count = 0;
  for (std::size_t slot = 0; slot < sites.size(); ++slot) {
    const int first = count;
    for (int tile = tiles.first_tile(sites[slot]), end = tiles.first_tile(sites[slot] + 1); tile < end;
         ++tile) {
      chosen[count] = tile;
      count += has_any(all_ticks[tile].lanes <= blocks[all_blocks[tile]].reaches.lanes) ? 1 : 0;
    }
    Floats load = {};
    Floats saving = {};
    for (int index = first; index < count; ++index) {
      const int block = all_blocks[chosen[index]];
      const TickLanes& ticks = all_ticks[chosen[index]];
      const Tick* const at = reinterpret_cast<const Tick*>(&ticks);
      const Floats all = {charges[at[0]], charges[at[1]], charges[at[2]], charges[at[3]],
                          charges[at[4]], charges[at[5]], charges[at[6]], charges[at[7]]};
      const Ints is_in = __builtin_convertvector(ticks.lanes <= blocks[block].reaches.lanes, Ints);
      chosen[index] = block;
      copies[index].lanes = is_in != 0 ? all : kFar;
      const Floats saved = prices[block].lanes - copies[index].lanes;
      saving += (saved > 0 ? saved : 0) * blocks[block].sizes.lanes;
      load += (is_in != 0 ? blocks[block].strides.lanes : 0) * blocks[block].sizes.lanes;
    }
    arrays.ranges[slot] = {first, count};
    arrays.savings[slot] = sum_of(saving);
    arrays.loads[slot] = sum_of(load);
  }
}

DOMP_VECTORISED void find_savings(const ActiveTiles& active, std::span<const TileRange> ranges,
                                  std::span<const PricedBlock> blocks, std::span<const FloatLanes> prices,
                                  std::span<float> savings) {
  const int* const own_blocks = active.blocks.data();
  const FloatLanes* const charges = active.charges.data();
  for (std::size_t slot = 0; slot < ranges.size(); ++slot) {
    Floats sum = {};
    for (int tile = ranges[slot].first, end = ranges[slot].end; tile < end; ++tile) {
      const Floats saved = prices[own_blocks[tile]].lanes - charges[tile].lanes;
      sum += (saved > 0 ? saved : 0) * blocks[own_blocks[tile]].sizes.lanes;
    }
    savings[slot] = sum_of(sum);
  }
}

DOMP_VECTORISED float move_shares(std::span<const float> old_savings, float rent, float wanted,
                                  SiteArrays& sites) {
  const int size = sites.size();
  float* const shares = sites.shares.data();
  const float* const savings = sites.savings.data();
  const float* const loads = sites.loads.data();
  for (int slot = 0; slot < size; ++slot)
    shares[slot] += (2 * savings[slot] - old_savings[slot] - rent) / loads[slot];
  // Newton's method on the sum of the shares, which is convex and piecewise linear in the rent.
  float shift = 0;
  for (int step = 0; step < kMostNewtonSteps; ++step) {
    Floats total = {};
    Floats slope = {};
    for (int slot = 0; slot < size; slot += kBlockSize) {
      Floats share;
      Floats load;
      std::memcpy(&share, shares + slot, sizeof share);
      std::memcpy(&load, loads + slot, sizeof load);
      const Floats gain = load > 0 ? 1 / load : 0;
      share -= shift * gain;
      total += share > 0 ? share : 0;
      slope += share > 0 ? gain : 0;
    }
    const float excess = sum_of(total) - wanted;
    if (sum_of(slope) > 0) {
      shift += excess / sum_of(slope);
      if (std::abs(excess) < kSumTolerance * wanted) break;
    } else {
      shift = -kFar;
      for (int slot = 0; slot < size; ++slot) shift = std::max(shift, (shares[slot] - 1) * loads[slot]);
    }
  }
  // Where prices are vast, rounding can spoil the sum. No share is of use above `wanted`.
  for (int slot = 0; slot < size; ++slot) {
    const float share = shares[slot] - shift / loads[slot];
    shares[slot] = share > 0 ? (share < wanted ? share : wanted) : 0;
  }
  return rent + shift;
}

DOMP_VECTORISED void move_prices(const ActiveTiles& active, const SiteArrays& sites,
                                 std::span<const PricedBlock> blocks, std::span<PriceMove> moves,
                                 std::span<FloatLanes> prices) {
  const int* const own_blocks = active.blocks.data();
  const FloatLanes* const charges = active.charges.data();
  for (PriceMove& move : moves) move.below = move.within = move.sites = FloatLanes();
  for (int slot = 0; slot < sites.size(); ++slot) {
    const float share = sites.shares[slot];
    for (int tile = sites.ranges[slot].first, end = share > 0 ? sites.ranges[slot].end : tile; tile < end;
         ++tile) {
      PriceMove& move = moves[own_blocks[tile]];
      const Floats above = charges[tile].lanes - prices[own_blocks[tile]].lanes;
      move.below.lanes += above < 0 ? share : 0.0F;
      move.within.lanes += above <= 0 ? share : 0.0F;
      move.sites.lanes += above <= 0 ? 1.0F : 0.0F;
    }
  }
  for (std::size_t block = 0; block < moves.size(); ++block) {
    // Each site within the price answers its move, so the stride is shared among them.
    PriceMove& move = moves[block];
    const Floats rate = blocks[block].strides.lanes / (move.sites.lanes > 1 ? move.sites.lanes : 1);
    const Floats lack = move.within.lanes < 1  ? 1 - move.within.lanes
                        : move.below.lanes > 1 ? 1 - move.below.lanes
                                               : 0;
    move.rate.lanes = lack < 0 ? -rate : rate;
    move.longest.lanes = move.shortest.lanes = move.nearest.lanes = lack * move.rate.lanes;
  }
  for (int slot = 0; slot < sites.size(); ++slot) {
    const float share = sites.shares[slot];
    for (int tile = sites.ranges[slot].first, end = share > 0 ? sites.ranges[slot].end : tile; tile < end;
         ++tile) {
      PriceMove& move = moves[own_blocks[tile]];
      const Floats above = charges[tile].lanes - prices[own_blocks[tile]].lanes;
      const Floats rate = move.rate.lanes;
      const Floats ahead = rate < 0 ? -above : above;
      const Floats distance = ahead > 0 ? ahead : kFar;
      move.shortest.lanes -= distance <= move.longest.lanes ? share * (rate < 0 ? -rate : rate) : 0;
      move.nearest.lanes = distance < move.nearest.lanes ? distance : move.nearest.lanes;
    }
  }
  for (std::size_t block = 0; block < moves.size(); ++block) {
    const PriceMove& move = moves[block];
    const Floats length = move.nearest.lanes > move.shortest.lanes ? move.nearest.lanes : move.shortest.lanes;
    const Floats moved = prices[block].lanes + (move.rate.lanes < 0 ? -length : length);
    prices[block].lanes = moved < blocks[block].tops.lanes ? moved : blocks[block].tops.lanes;
  }
}

}  // namespace domp::median
