#include "domp/median/fill.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>

namespace domp::median {
namespace {

constexpr int kTickMask = kNoTick;
constexpr int kNoKey = std::numeric_limits<int>::max();
/// A group fills up from at most so many shares, and is full when it lacks less than this.
constexpr int kMostFills = 10;
constexpr float kFull = 0.01F;
/// A group with more than this on its tail needs a longer list.
constexpr float kOnTail = 0.1F;

}  // namespace

void Fill::start(const NodeLimits& limits, const ChargeTable& table) {
  keys_.resize(table.ever_falls() ? table.charges().size() : 0);
  // The bits of floats above 0 are ordered as their values.
  for (int tick = 0; tick < std::ssize(keys_); ++tick)
    keys_[tick] = (std::bit_cast<int>(table.charges()[tick] - table.lowest_from(0)) & ~kTickMask) | tick;
  blocks_.resize(limits.lasts.size());
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    for (int lane = 0; lane < kBlockSize; ++lane) {
      const Tick end = std::min({limits.opens[block].lanes[lane], limits.tails[block].lanes[lane],
                                 limits.lasts[block].lanes[lane], table.last()});
      blocks_[block].end.lanes[lane] = keys_.empty() ? end : keys_[end];
    }
    blocks_[block].taken.lanes = Ints() - 1;
    blocks_[block].lack.lanes = Floats() + 1;
  }
}

/// Lists the tiles that come before some group's end.
DOMP_VECTORISED void Fill::find_offers(const Tiles& tiles, std::span<const Share> shares) {
  std::size_t count = 1;
  for (const Share& share : shares) count += tiles.first_tile(share.site + 1) - tiles.first_tile(share.site);
  if (offers_.size() < count) offers_.resize(count);
  count = 0;
  for (const Share& share : shares) {
    for (int tile = tiles.first_tile(share.site), end = tiles.first_tile(share.site + 1); tile < end;
         ++tile) {
      const int block = tiles.tile_blocks()[tile];
      const Ints ticks = __builtin_convertvector(tiles.tile_ticks()[tile].lanes, Ints);
      const Ints is_in = ticks < (blocks_[block].end.lanes & kTickMask);
      Ints own = ticks;
      for (int lane = 0; !keys_.empty() && lane < kBlockSize; ++lane)
        own[lane] = keys_[ticks[lane] & is_in[lane]];
      offers_[count] = {{is_in != 0 ? own : kNoKey}, block, share.value};
      count += has_any(is_in) ? 1 : 0;
    }
  }
  live_offers_ = count;
}

/// Finds each lane's next key and the shares at it, and drops the offers that no lane can still take.
DOMP_VECTORISED void Fill::find_next() {
  for (Block& block : blocks_) block.next = block.end;
  Offer* const offers = offers_.data();
  std::size_t kept = 0;
  for (const Offer& offer : std::span(offers, live_offers_)) {
    Block& block = blocks_[offer.block];
    const Ints keys = offer.keys.lanes > block.taken.lanes ? offer.keys.lanes : kNoKey;
    block.offered.lanes =
        (keys < block.next.lanes ? 0 : block.offered.lanes) + (keys <= block.next.lanes ? offer.share : 0.0F);
    block.next.lanes = keys < block.next.lanes ? keys : block.next.lanes;
    offers[kept] = offer;
    kept += has_any(keys < kNoKey) ? 1 : 0;
  }
  live_offers_ = kept;
}

/// They count in all earlier bands too, which run() adds at its end.
void Fill::count(int tick, double clients) {
  const int band = tick / Bands::kTicksPerBand;
  in_band_[band] += clients;
  counts_[band].first += tick % Bands::kTicksPerBand > 0 ? clients : 0;
  counts_[band].mean += clients * Bands::share_below(tick);
}

double Fill::run(const Tiles& tiles, const NodeLimits& limits, const ChargeTable& table,
                 std::span<const Share> shares, std::span<const FloatLanes> prices) {
  start(limits, table);
  find_offers(tiles, shares);
  counts_.assign(tiles.bands().count() + 1, {});
  in_band_.assign(counts_.size(), 0);
  short_groups_.clear();
  std::vector<int> waiting(tiles.groups().size());
  std::iota(waiting.begin(), waiting.end(), 0);
  double paid = 0;
  for (int fill = 1; !waiting.empty(); ++fill) {
    find_next();
    std::size_t kept = 0;
    for (const int group : waiting) {
      Block& block = blocks_[group / kBlockSize];
      const int lane = group % kBlockSize;
      const int key = block.next.lanes[lane];
      const int tick = key & kTickMask;
      const bool is_end = key == block.end.lanes[lane];
      const bool is_last =
          is_end || fill == kMostFills || block.offered.lanes[lane] > block.lack.lanes[lane] - kFull;
      const float share = is_last ? block.lack.lanes[lane] : block.offered.lanes[lane];
      if (is_end && tick == limits.tails[group / kBlockSize].lanes[lane] &&
          tick < limits.opens[group / kBlockSize].lanes[lane] && share > kOnTail)
        short_groups_.push_back(group);
      const double clients = tiles.groups()[group].size * share;
      const float charge = table.charges()[tick];
      paid += clients * (is_end ? std::max(charge, prices[group / kBlockSize].lanes[lane]) : charge);
      count(tick, clients);
      block.lack.lanes[lane] -= share;
      block.taken.lanes[lane] = is_last ? kNoKey : key;
      waiting[kept] = group;
      kept += is_last ? 0 : 1;
    }
    waiting.resize(kept);
  }
  double beyond = 0;
  for (std::size_t band = counts_.size(); band-- > 0; beyond += in_band_[band]) {
    counts_[band].first += beyond;
    counts_[band].mean += beyond;
  }
  return paid;
}

}  // namespace domp::median
