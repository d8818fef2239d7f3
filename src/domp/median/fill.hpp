// Serves each group from its cheapest shares of the sites, and counts the clients that pay more than each
// band.
#pragma once

#include <span>
#include <vector>

#include "domp/median/charge_table.hpp"
#include "domp/median/slopes.hpp"
#include "domp/median/tiles.hpp"

namespace domp::median {

struct Share {
  int site = 0;
  float value = 0;
};

/// One thread's. It only steers the search.
class Fill {
 public:
  /// A group that the shares leave short pays for the rest at its open site, its tail or its last tick, and
  /// at least its price. Returns the sum of the charges.
  double run(const Tiles& tiles, const NodeLimits& limits, const ChargeTable& table,
             std::span<const Share> shares, std::span<const FloatLanes> prices);

  [[nodiscard]] std::span<const BandCounts> counts() const { return counts_; }
  /// The groups that leaned on their tails, so that their lists are too short.
  [[nodiscard]] std::span<const int> short_groups() const { return short_groups_; }

 private:
  /// Keys order the pairs by their charges, and their low bits are the ticks.
  struct alignas(sizeof(Ints)) KeyLanes {
    Ints lanes;
  };
  /// A site's share, as one block sees it.
  struct Offer {
    KeyLanes keys;
    int block = 0;
    float share = 0;
  };
  struct Block {
    KeyLanes end;   ///< of what is left when the shares run out
    KeyLanes next;  ///< of the cheapest offers that are not taken yet
    KeyLanes taken;
    FloatLanes offered;  ///< by those offers
    FloatLanes lack;
  };

  void start(const NodeLimits& limits, const ChargeTable& table);
  void find_offers(const Tiles& tiles, std::span<const Share> shares);
  void find_next();
  void count(int tick, double clients);

  std::vector<int> keys_;  ///< per tick; empty if the charges never fall, and the ticks are the keys
  std::vector<Offer> offers_;
  std::size_t live_offers_ = 0;
  std::vector<Block> blocks_;
  std::vector<double> in_band_;
  std::vector<BandCounts> counts_;
  std::vector<int> short_groups_;
};

}  // namespace domp::median
