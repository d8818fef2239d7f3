// The inner loops of the ascent on tiles.
#pragma once

#include <span>
#include <vector>

#include "domp/common/float_lanes.hpp"
#include "domp/median/tiles.hpp"

namespace domp::median {

/// What the ascent keeps of a block of groups, in units.
struct PricedBlock {
  FloatLanes sizes;
  FloatLanes strides;  ///< how far a price moves in one step, per share that it lacks
  FloatLanes tops;     ///< no price passes its top, beyond which the tiles are not active
  TickLanes reaches;   ///< the last ticks below the tops
};

/// The tiles that are within some group's reach, with their charges, by site.
struct ActiveTiles {
  std::vector<int> blocks;
  std::vector<FloatLanes> charges;
};

/// The active tiles of one site.
struct TileRange {
  int first = 0;
  int end = 0;
};

/// Sites, with one entry each. The floats are padded with zeros to whole blocks.
struct SiteArrays {
  std::vector<TileRange> ranges;
  std::vector<float> shares;
  std::vector<float> savings;
  /// How far the saving moves if each group within reach makes a stride. A share moves by its saving over
  /// this.
  std::vector<float> loads;

  [[nodiscard]] int size() const { return static_cast<int>(ranges.size()); }
  /// Keeps the first values.
  void resize(int sites);
};

/// Finds the active tiles of the sites, and each site's range, saving and load.
void activate_tiles(const Tiles& tiles, std::span<const int> sites, const float* charges,
                    std::span<const PricedBlock> blocks, std::span<const FloatLanes> prices,
                    ActiveTiles& active, SiteArrays& arrays);

void find_savings(const ActiveTiles& active, std::span<const TileRange> ranges,
                  std::span<const PricedBlock> blocks, std::span<const FloatLanes> prices,
                  std::span<float> savings);

/// Moves each share by its extrapolated saving less the rent, over its load. The rent makes them add up to
/// `wanted`, which is positive; it is passed as a guess, and returned.
float move_shares(std::span<const float> old_savings, float rent, float wanted, SiteArrays& sites);

/// Working space of move_prices().
struct PriceMove {
  FloatLanes below;    ///< the shares that charge less than the price
  FloatLanes within;   ///< and those that charge no more
  FloatLanes sites;    ///< how many these are
  FloatLanes rate;     ///< the move per share that is lacking, with its sign
  FloatLanes longest;  ///< the move if no share lies on the way
  FloatLanes shortest;
  FloatLanes nearest;  ///< the distance to the first share on the way
};

/// The shares within a price rise with it, by a site's whole share at its charge. A price moves by what they
/// lack of 1, or have beyond it, and stops at the nearest charge if the shares on the way make up for that.
void move_prices(const ActiveTiles& active, const SiteArrays& sites, std::span<const PricedBlock> blocks,
                 std::span<PriceMove> moves, std::span<FloatLanes> prices);

}  // namespace domp::median
