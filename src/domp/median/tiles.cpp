#include "domp/median/tiles.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace domp::median {
namespace {

/// A first list spans so many times the sites per open site; prices seldom reach further.
constexpr int kFirstClusters = 3;
/// The first lists together stay within 256 MB.
constexpr int kMostFirstPairs = 16'000'000;
/// A block is filled from the groups that have its first group's sites among so many blocks' worth of theirs.
constexpr int kNeighbourBlocks = 4;

TickLanes all_lanes(Tick tick) { return {TickLanes().lanes + tick}; }

}  // namespace

std::vector<Group> in_blocks(const Problem& problem, std::vector<Group> groups) {
  const int depth = kNeighbourBlocks * kBlockSize * problem.sites() / static_cast<int>(groups.size()) + 1;
  std::vector<std::vector<int>> neighbours(
      problem.sites());  // per site, the groups that list it first come first
  for (int place = 0; place < depth; ++place) {
    for (int group = 0; group < std::ssize(groups); ++group) {
      const SiteOrder sites = problem.useful_order(groups[group].client);
      if (place < sites.listed()) neighbours[sites[place]].push_back(group);
    }
  }
  std::vector<Group> ordered;
  std::vector<char> is_placed(groups.size(), 0);
  std::vector<std::size_t> seen(problem.sites(), 0);
  int unplaced = 0;
  // The nearest group that is not placed yet, or else any.
  const auto next_near = [&](int client) {
    const SiteOrder sites = problem.useful_order(client);
    for (const int site : sites.first(std::min(depth, sites.listed()))) {
      for (std::size_t& index = seen[site]; index < neighbours[site].size(); ++index) {
        if (is_placed[neighbours[site][index]] == 0) return neighbours[site][index];
      }
    }
    while (is_placed[unplaced] != 0) ++unplaced;
    return unplaced;
  };
  for (int centre = groups.front().client; ordered.size() < groups.size();) {
    const int group = next_near(centre);
    if (ordered.size() % kBlockSize == 0) centre = groups[group].client;
    is_placed[group] = 1;
    ordered.push_back(std::move(groups[group]));
  }
  return ordered;
}

Tiles::Tiles(const Layout& layout, const Bands& bands)
    : layout_(layout), bands_(bands), lists_(layout.groups.size()) {
  const Problem& problem = layout.problem;
  const int length = std::min<int>(kFirstClusters * (problem.sites() / problem.p() + 1),
                                   kMostFirstPairs / std::ssize(lists_));
  for (int group = 0; group < std::ssize(lists_); ++group) extend(group, length + 2);
  build_tiles();
}

bool Tiles::has_tail(int group) const {
  return std::ssize(lists_[group]) < layout_.problem.useful_order(layout_.groups[group].client).size();
}

void Tiles::extend(int group, std::size_t length) {
  const int client = layout_.groups[group].client;
  const SiteOrder sites = layout_.problem.useful_order(client);
  std::vector<ListedPair>& list = lists_[group];
  length = std::min<std::size_t>(length, sites.size());
  list.reserve(length);
  for (int band = 0; list.size() < length;) {
    const int place = static_cast<int>(list.size());
    const double cost = sites.cost(place);
    list.push_back({sites[place], bands_.tick_of(cost, band), cost});
  }
}

void Tiles::lengthen(std::span<const int> groups) {
  for (const int group : groups) extend(group, 2 * lists_[group].size());
  build_tiles();
}

void Tiles::build_tiles() {
  const int sites = layout_.problem.sites();
  std::vector<int> last_block;
  const auto for_tiled_pairs = [&](auto visit) {
    last_block.assign(sites, -1);
    for (int group = 0; group < std::ssize(lists_); ++group) {
      for (const ListedPair& pair : list(group).first(lists_[group].size() - (has_tail(group) ? 1 : 0))) {
        visit(group, pair, std::exchange(last_block[pair.site], group / kBlockSize) != group / kBlockSize);
      }
    }
  };
  first_tile_.assign(sites + 1, 0);
  for_tiled_pairs(
      [&](int, const ListedPair& pair, bool is_new) { first_tile_[pair.site + 1] += is_new ? 1 : 0; });
  std::partial_sum(first_tile_.begin(), first_tile_.end(), first_tile_.begin());
  tile_blocks_.resize(first_tile_.back());
  tile_ticks_.assign(first_tile_.back(), all_lanes(kNoTick));
  std::vector<int> ends = first_tile_;
  for_tiled_pairs([&](int group, const ListedPair& pair, bool is_new) {
    if (is_new) tile_blocks_[ends[pair.site]++] = group / kBlockSize;
    tile_ticks_[ends[pair.site] - 1].lanes[group % kBlockSize] = pair.tick;
  });
}

bool Tiles::find_limits(const bnc::Domain& domain, Tick ceiling, NodeLimits& limits) const {
  // A lane without a group pays the least cost at an open site.
  for (auto* ticks : {&limits.floors, &limits.lasts, &limits.opens}) ticks->assign(blocks(), all_lanes(0));
  limits.tails.assign(blocks(), all_lanes(kNoTick));
  for (int group = 0; group < std::ssize(lists_); ++group) {
    const std::vector<ListedPair>& list = lists_[group];
    const auto last = static_cast<std::size_t>(domain.upper(layout_.place_column(group)));
    const std::size_t tail = has_tail(group) ? list.size() - 1 : list.size();
    std::size_t first = 0;
    while (first <= last && first != tail && domain.upper(list[first].site) == 0) ++first;
    if (first > last || list[first].tick > ceiling) return false;
    const int block = group / kBlockSize;
    const int lane = group % kBlockSize;
    limits.floors[block].lanes[lane] = list[first].tick;
    limits.lasts[block].lanes[lane] = last < list.size() ? std::min(ceiling, list[last].tick) : ceiling;
    limits.opens[block].lanes[lane] = kNoTick;
    if (tail <= last && list[tail].tick <= ceiling) limits.tails[block].lanes[lane] = list[tail].tick;
  }
  for (int site = 0; site < layout_.problem.sites(); ++site) {
    if (domain.lower(site) == 0) continue;
    for (int tile = first_tile_[site]; tile < first_tile_[site + 1]; ++tile) {
      auto& open = limits.opens[tile_blocks_[tile]].lanes;
      const auto ticks = tile_ticks_[tile].lanes;
      open = ((ticks < open) & (ticks <= limits.lasts[tile_blocks_[tile]].lanes)) ? ticks : open;
    }
  }
  return true;
}

}  // namespace domp::median
