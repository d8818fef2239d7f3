#include "domp/median/tile_ascent.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

namespace domp::median {
namespace {

// These were tuned on graphs, TSPLIB points and street data.

/// A group's stride, in units, is the first plus the second times its price: remote groups have further to
/// go.
constexpr float kLeastStride = 0.09F;
constexpr float kStridePerPrice = 0.36F;
/// A group sees the sites up to so many strides above its price.
constexpr float kStridesInReach = 0.4F;
/// A site is in the core if a rise of the prices by so many strides would lift its saving to the rent.
constexpr float kStridesToCore = 0.08F;
/// The steps converge while the loads are at least their true values. At two thirds of those they diverged.
constexpr float kLoadFactor = 1.18F;
/// A load counts as at least that of this share of the clients per open site, or a remote site's share would
/// leap.
constexpr float kLeastLoad = 0.11F;
/// The rent seldom falls below this share of itself within one climb, so sites that save less are passed
/// over.
constexpr float kNearRent = 0.97F;
/// Mean shares below this are left out.
constexpr float kTraceShare = 2e-3F;

}  // namespace

TileAscent::TileAscent(const Layout& layout, const Bands& bands, double unit)
    : layout_(layout),
      unit_(unit),
      tiles_(layout, bands),
      table_(bands, unit),
      blocks_(tiles_.blocks()),
      level_ticks_(tiles_.blocks()),
      prices_(tiles_.blocks()),
      moves_(tiles_.blocks()) {
  for (std::size_t group = 0; group < layout.groups.size(); ++group) {
    blocks_[group / kBlockSize].sizes.lanes[group % kBlockSize] =
        static_cast<float>(layout.groups[group].size);
  }
}

bool TileAscent::enter(const bnc::Domain& domain, const SiteStates& sites, Tick ceiling) {
  domain_ = &domain;
  sites_ = &sites;
  ceiling_ = ceiling;
  return tiles_.find_limits(domain, ceiling, limits_);
}

void TileAscent::load(const TileIterate& start) {
  const std::vector<int>& free = sites_->free;
  free_.resize(0);
  free_.resize(static_cast<int>(free.size()));
  for (const Share& share : start.shares) {
    const auto found = std::lower_bound(free.begin(), free.end(), share.site);
    if (found != free.end() && *found == share.site && sites_->wanted > 0)
      free_.shares[found - free.begin()] = share.value;
  }
  // A cold price is about what the group would pay if the open sites were spread evenly.
  const std::size_t place = layout_.problem.sites() / layout_.problem.p();
  for (int group = 0; group < std::ssize(layout_.groups); ++group) {
    const std::span<const ListedPair> list = tiles_.list(group);
    level_ticks_[group / kBlockSize].lanes[group % kBlockSize] =
        start.level_ticks.empty() ? list[std::min(place, list.size() - 1)].tick : start.level_ticks[group];
  }
}

double TileAscent::climb(const CostTransform& transform) {
  table_.assign(transform);
  set_reaches();
  activate_tiles(tiles_, sites_->free, table_.charges().data(), blocks_, prices_, active_, free_);
  const float rent = choose_core();
  make_steps(rent);
  for (int block = 0; block < tiles_.blocks(); ++block)
    table_.to_level_ticks(prices_[block], level_ticks_[block]);

  // The steps circle around the optimum, so their mean is often better than the last.
  const double at_last = estimate_bound(prices_, core_, kNearRent * rent);
  find_savings(active_, core_.ranges, blocks_, best_prices_, core_.savings);
  if (at_last > estimate_bound(best_prices_, core_, kNearRent * rent)) best_prices_ = prices_;
  find_savings(active_, free_.ranges, blocks_, best_prices_, free_.savings);
  return unit_ * estimate_bound(best_prices_, free_, kNearRent * rent);
}

/// Takes the prices from their level ticks, and lets each group see the sites up to a little beyond its
/// price.
void TileAscent::set_reaches() {
  for (int index = 0; index < tiles_.blocks(); ++index) {
    PricedBlock& block = blocks_[index];
    Floats& price = prices_[index].lanes;
    for (int lane = 0; lane < kBlockSize; ++lane) {
      const Tick floor = std::min(limits_.floors[index].lanes[lane], table_.last());
      price[lane] = std::max(table_.price_at(level_ticks_[index].lanes[lane]), table_.lowest_from(floor));
    }
    block.strides.lanes = kLeastStride + kStridePerPrice * (price > 0 ? price : 0);
    table_.find_ticks({price + kStridesInReach * block.strides.lanes}, block.reaches);
    for (int lane = 0; lane < kBlockSize; ++lane) {
      const Tick reach = block.reaches.lanes[lane];
      const Tick last = std::min(limits_.lasts[index].lanes[lane], table_.last());
      const Tick open = limits_.opens[index].lanes[lane];
      const Tick tail = limits_.tails[index].lanes[lane];
      float top = reach >= last ? kLargestCharge : table_.lowest_from(reach + 1);
      if (open <= last) top = std::min(top, table_.charges()[open]);
      if (tail <= last && tail < open) top = std::min(top, table_.lowest_from(tail));
      block.reaches.lanes[lane] = std::min({reach, last, open, tail});
      block.tops.lanes[lane] = top;
      price[lane] = std::min(price[lane], top);
    }
  }
}

/// The core has the sites with a share, and those whose saving could soon reach the rent. Returns the rent.
float TileAscent::choose_core() {
  float least = std::numeric_limits<float>::max();
  for (int slot = 0; slot < free_.size(); ++slot)
    least = free_.shares[slot] > 0 ? std::min(least, free_.savings[slot]) : least;
  estimate_bound(prices_, free_, least);
  const auto rent = static_cast<float>(best_sites_.rent());
  core_slots_.clear();
  for (int slot = 0; slot < free_.size(); ++slot) {
    if (free_.shares[slot] > 0 || free_.savings[slot] + kStridesToCore * free_.loads[slot] >= rent)
      core_slots_.push_back(slot);
  }
  const float least_load = kLeastLoad * static_cast<float>(layout_.problem.people()) / layout_.problem.p();
  core_.resize(static_cast<int>(core_slots_.size()));
  for (int index = 0; index < core_.size(); ++index) {
    const int slot = core_slots_[index];
    core_.ranges[index] = free_.ranges[slot];
    core_.shares[index] = free_.shares[slot];
    core_.savings[index] = free_.savings[slot];
    core_.loads[index] = kLoadFactor * std::max(free_.loads[slot], least_load);
  }
  return rent;
}

/// Leaves the mean of the prices in best_prices_.
void TileAscent::make_steps(float rent) {
  std::vector<float> old_savings = core_.savings;
  std::vector<float> means(core_.size(), 0);
  best_prices_.assign(tiles_.blocks(), FloatLanes());
  for (int step = 0; step < kSteps; ++step) {
    if (sites_->wanted > 0) rent = move_shares(old_savings, rent, static_cast<float>(sites_->wanted), core_);
    move_prices(active_, core_, blocks_, moves_, prices_);
    old_savings.swap(core_.savings);
    find_savings(active_, core_.ranges, blocks_, prices_, core_.savings);
    for (int index = 0; index < core_.size(); ++index) means[index] += core_.shares[index] * (1.0F / kSteps);
    for (int block = 0; block < tiles_.blocks(); ++block)
      best_prices_[block].lanes += prices_[block].lanes * (1.0F / kSteps);
  }
  mean_shares_.clear();
  for (int index = 0; index < core_.size(); ++index) {
    free_.shares[core_slots_[index]] = core_.shares[index];
    if (means[index] > kTraceShare) mean_shares_.push_back({sites_->free[core_slots_[index]], means[index]});
  }
}

/// `least_saving` is a guess that saves time: the best sites are sought among those above it, if there are
/// enough.
double TileAscent::estimate_bound(std::span<const FloatLanes> prices, const SiteArrays& sites,
                                  float least_saving) {
  rewards_.resize(sites.size() + 1);
  int count = 0;
  for (int slot = 0; slot < sites.size(); ++slot) {
    rewards_[count] = sites.savings[slot];
    count += sites.savings[slot] >= least_saving ? 1 : 0;
  }
  if (count < sites_->wanted) {
    count = sites.size();
    std::copy_n(sites.savings.begin(), count, rewards_.begin());
  }
  best_sites_.choose(std::span(rewards_).first(count), sites_->wanted);
  double sum = 0;
  for (int block = 0; block < tiles_.blocks(); ++block)
    sum += sum_of(prices[block].lanes * blocks_[block].sizes.lanes);
  return sum - best_sites_.total();
}

TileIterate TileAscent::iterate() const {
  TileIterate iterate = {std::vector<float>(layout_.groups.size()), {}};
  std::memcpy(iterate.level_ticks.data(), level_ticks_.data(), iterate.level_ticks.size() * sizeof(float));
  for (const int slot : core_slots_) {
    if (free_.shares[slot] > 0) iterate.shares.push_back({sites_->free[slot], free_.shares[slot]});
  }
  return iterate;
}

void TileAscent::find_prices(std::vector<double>& prices) const {
  prices.resize(layout_.groups.size());
  for (std::size_t group = 0; group < prices.size(); ++group)
    prices[group] = unit_ * best_prices_[group / kBlockSize].lanes[group % kBlockSize];
}

double TileAscent::find_counts(std::vector<BandCounts>& counts) {
  const double paid = fill_.run(tiles_, limits_, table_, mean_shares_, prices_);
  counts.assign(fill_.counts().begin(), fill_.counts().end());
  if (!fill_.short_groups().empty()) {
    tiles_.lengthen(fill_.short_groups());
    // If the longer lists show that a group has no site, the old limits stay: they are a relaxation.
    if (NodeLimits longer; tiles_.find_limits(*domain_, ceiling_, longer)) limits_ = std::move(longer);
  }
  return unit_ * paid;
}

}  // namespace domp::median
