// Each group's cheapest sites, kept twice: as exact lists, and as tiles that vector instructions can read.
//
// Neighbouring groups form a *block*, with a lane each. A *tile* has the ticks of one site for one block.
// Groups of a block have mostly the same cheap sites, so the tiles are mostly full.
#pragma once

#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/common/float_lanes.hpp"
#include "domp/median/bands.hpp"
#include "domp/median/layout.hpp"

namespace domp::median {

struct alignas(kBlockSize * sizeof(Tick)) TickLanes {
  Tick __attribute__((vector_size(kBlockSize * sizeof(Tick)))) lanes;
};

/// Orders the groups so that each kBlockSize of them in a row are neighbours.
[[nodiscard]] std::vector<Group> in_blocks(const Problem& problem, std::vector<Group> groups);

struct ListedPair {
  int site = 0;
  Tick tick = 0;
  double cost = 0;
};

/// What a node leaves of the groups' lists, with a lane per group.
struct NodeLimits {
  std::vector<TickLanes> floors;  ///< of the cheapest site that is not closed
  std::vector<TickLanes> lasts;   ///< no dearer site may serve the group
  std::vector<TickLanes> opens;   ///< of the cheapest open site in the list, or kNoTick
  /// Of the first site beyond the list, if that may serve the group; else kNoTick.
  std::vector<TickLanes> tails;
};

/// One thread's. The lists grow on demand.
class Tiles {
 public:
  Tiles(const Layout& layout, const Bands& bands);

  [[nodiscard]] const Bands& bands() const { return bands_; }
  [[nodiscard]] std::span<const Group> groups() const { return layout_.groups; }
  [[nodiscard]] int count() const { return first_tile_.back(); }
  [[nodiscard]] int blocks() const { return (static_cast<int>(lists_.size()) + kBlockSize - 1) / kBlockSize; }
  /// The head of the group's useful sites. Unless it has them all, its last pair is in no tile: it is the
  /// *tail*, which stands for all further sites.
  [[nodiscard]] std::span<const ListedPair> list(int group) const { return lists_[group]; }
  [[nodiscard]] bool has_tail(int group) const;

  /// The tiles of a site are those from first_tile(site) to before first_tile(site + 1).
  [[nodiscard]] int first_tile(int site) const { return first_tile_[site]; }
  [[nodiscard]] const int* tile_blocks() const { return tile_blocks_.data(); }
  [[nodiscard]] const TickLanes* tile_ticks() const { return tile_ticks_.data(); }

  /// Doubles the lists of the groups.
  void lengthen(std::span<const int> groups);
  /// No pair above the tick `ceiling` may be used. Returns false if a group has no site left.
  bool find_limits(const bnc::Domain& domain, Tick ceiling, NodeLimits& limits) const;

 private:
  void extend(int group, std::size_t length);
  void build_tiles();

  const Layout& layout_;
  const Bands& bands_;
  std::vector<std::vector<ListedPair>> lists_;
  std::vector<int> first_tile_;
  std::vector<int> tile_blocks_;
  std::vector<TickLanes> tile_ticks_;
};

}  // namespace domp::median
