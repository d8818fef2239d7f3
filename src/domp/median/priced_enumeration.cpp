#include "domp/median/priced_enumeration.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "domp/margins.hpp"

namespace domp::median {
namespace {

/// The work of a step besides its tiles, of a candidate, and of evaluating one group of a solution.
constexpr int kStepWork = 50;
constexpr int kCandidateWork = 8;
constexpr int kEvaluationWork = 5;
/// The work of reading one place of a group's list. The tiles may take as much to make as the walk may.
constexpr int kPlaceWork = 4;

/// A group's charges are cut off this share above its price and the mean price. A share of 1 gave larger
/// trees.
constexpr double kCapMargin = 0.2;
/// The roundings of a float besides its sum over the blocks and the lanes.
constexpr int kFloatRoundings = 8;
/// Marks of the sites that are no candidates.
constexpr int kLeftOut = -1;
constexpr int kChosen = -2;

}  // namespace

PricedEnumeration::PricedEnumeration(const Layout& layout, const TailWeights& tail_weights,
                                     bnc::Scoreboard& scoreboard, const bnc::Monitor& monitor)
    : layout_(layout),
      scoreboard_(scoreboard),
      monitor_(monitor),
      objective_(layout, tail_weights),
      blocks_((static_cast<int>(layout.groups.size()) + kBlockSize - 1) / kBlockSize),
      sizes_(blocks_),
      prices_(blocks_),
      lacks_(blocks_) {
  for (std::size_t group = 0; group < layout.groups.size(); ++group)
    sizes_[group / kBlockSize].lanes[group % kBlockSize] = static_cast<float>(layout.groups[group].size);
}

bool PricedEnumeration::finish(const bnc::Domain& domain, const CostTransform& transform,
                               std::span<const double> prices, const lp::Proof& proof,
                               std::int64_t most_work) {
  work_ = 0;
  most_work_ = most_work;
  const double bound = proof.bound(domain.lower(), domain.upper());
  const double room = scoreboard_.cutoff() - bound + kWideMargin * std::abs(bound);
  chosen_.clear();
  std::vector<int> sites;
  for (int site = 0; site < layout_.problem.sites(); ++site) {
    if (domain.lower(site) > 0) chosen_.push_back(site);
    if (!domain.is_fixed(site) && proof.reduced_costs[site] <= room * (1 + kWideMargin))
      sites.push_back(site);
  }
  const int wanted = layout_.problem.p() - static_cast<int>(chosen_.size());
  double total = room;
  for (std::size_t group = 0; group < prices.size(); ++group)
    total += layout_.groups[group].size * std::abs(prices[group]);
  scale_ = 1 / total;
  if (wanted < 1 || std::ssize(sites) * wanted > most_work || !(room >= 0) || !std::isnormal(scale_))
    return false;
  constant_ = transform.constant - rounding_error(2 * std::ssize(transform.pieces) +
                                                      layout_.problem.clients() + Lambda::kRoundings,
                                                  transform.magnitude);
  states_.resize(std::max<std::size_t>(states_.size(), wanted));
  costed_states_ = 0;
  return make_tiles(domain, transform, prices, sites) && walk(0, wanted);
}

/// A group's charges are cut off a little above its price. That only lowers them, so the bounds stay valid.
/// Where the transform levels off below that, the whole list is read; so this too gives up.
bool PricedEnumeration::make_tiles(const bnc::Domain& domain, const CostTransform& transform,
                                   std::span<const double> prices, const std::vector<int>& sites) {
  const Problem& problem = layout_.problem;
  std::vector<Entry> entries;
  std::vector<int> slots(problem.sites(), kLeftOut);
  for (int slot = 0; slot < std::ssize(sites); ++slot) slots[sites[slot]] = slot;
  for (const int site : chosen_) slots[site] = kChosen;
  WalkState& top = states_.front();
  top.charges.assign(blocks_, FloatLanes());
  top.prices.assign(blocks_, FloatLanes());
  std::int64_t places_left = most_work_ / kPlaceWork;
  for (int group = 0; group < std::ssize(layout_.groups); ++group) {
    const Group& own = layout_.groups[group];
    const double price = std::max(prices[group], 0.0);
    double cap = price + kCapMargin * (price + 1 / (scale_ * problem.people()));
    const SiteOrder allowed = layout_.sites_of(group, domain);
    for (int place = 0; place < allowed.size(); ++place) {
      if (--places_left < 0) return false;
      const int slot = slots[allowed[place]];
      if (slot == kLeftOut) continue;
      const double cost = allowed.cost(place);
      const double charge = cost > transform.ceiling ? cap : std::min(cap, transform.charge(cost));
      if (slot == kChosen || charge == cap) {
        cap = charge;
        break;
      }
      entries.push_back({slot, group, static_cast<float>(charge * own.size * scale_)});
    }
    top.charges[group / kBlockSize].lanes[group % kBlockSize] = static_cast<float>(cap * own.size * scale_);
    top.prices[group / kBlockSize].lanes[group % kBlockSize] = static_cast<float>(price * own.size * scale_);
  }
  sort_into_tiles(entries, sites);
  return true;
}

/// The entries come by group.
void PricedEnumeration::sort_into_tiles(std::span<const Entry> entries, const std::vector<int>& sites) {
  std::vector<int> ends(sites.size() + 1, 0);
  std::vector<int> last_block(sites.size(), -1);
  for (const Entry& entry : entries) {
    if (std::exchange(last_block[entry.slot], entry.group / kBlockSize) != entry.group / kBlockSize)
      ++ends[entry.slot + 1];
  }
  WalkState& top = states_.front();
  top.candidates.clear();
  for (std::size_t slot = 0; slot < sites.size(); ++slot) {
    ends[slot + 1] += ends[slot];
    top.candidates.push_back({sites[slot], ends[slot], ends[slot]});
  }
  tile_blocks_.resize(ends.back());
  tile_charges_.assign(ends.back(), {Floats() + std::numeric_limits<float>::max()});
  for (const Entry& entry : entries) {
    Candidate& candidate = top.candidates[entry.slot];
    if (candidate.end_tile == candidate.first_tile ||
        tile_blocks_[candidate.end_tile - 1] != entry.group / kBlockSize)
      tile_blocks_[candidate.end_tile++] = entry.group / kBlockSize;
    tile_charges_[candidate.end_tile - 1].lanes[entry.group % kBlockSize] = entry.charge;
  }
}

/// Sets the prices and the candidates' savings, and returns the sum of the prices. For the last site, the
/// prices are what the groups pay, which makes its saving exact.
DOMP_VECTORISED float PricedEnumeration::set_prices(WalkState& state, bool is_last_site) {
  const int* const blocks = tile_blocks_.data();
  const FloatLanes* const charges = tile_charges_.data();
  FloatLanes* const prices = prices_.data();
  std::copy_n(state.charges.data(), blocks_, prices);
  if (!is_last_site) {
    for (const Candidate& candidate : state.candidates) {
      for (int tile = candidate.first_tile, end = candidate.end_tile; tile < end; ++tile) {
        Floats& floor = prices[blocks[tile]].lanes;
        floor = charges[tile].lanes < floor ? charges[tile].lanes : floor;
      }
    }
    for (int block = 0; block < blocks_; ++block) {
      const Floats raised =
          prices[block].lanes > state.prices[block].lanes ? prices[block].lanes : state.prices[block].lanes;
      prices[block].lanes = raised < state.charges[block].lanes ? raised : state.charges[block].lanes;
    }
  }
  for (Candidate& candidate : state.candidates) {
    Floats sum = {};
    for (int tile = candidate.first_tile; tile < candidate.end_tile; ++tile) {
      const Floats saved = prices[blocks[tile]].lanes - charges[tile].lanes;
      sum += saved > 0 ? saved : 0;
    }
    candidate.saving = sum_of(sum);
  }
  Floats sum = {};
  for (int block = 0; block < blocks_; ++block) sum += prices[block].lanes;
  return sum_of(sum);
}

/// Drops the candidates that would lift the bound above the cutoff. Returns false if no solution is left.
bool PricedEnumeration::narrow(WalkState& state, int wanted) {
  std::vector<Candidate>& candidates = state.candidates;
  if (std::ssize(candidates) < wanted) return false;
  const float priced = set_prices(state, wanted == 1);
  work_ += kStepWork + 4 * blocks_;
  savings_.clear();
  for (const Candidate& candidate : candidates) {
    work_ += 2 * (candidate.end_tile - candidate.first_tile) + kCandidateWork;
    savings_.push_back(candidate.saving);
  }
  best_.choose(savings_, wanted);
  // Each float is a sum of terms of one sign. The charges are rounded too, and those of a solution that
  // matters add up to no more than the limit.
  const double limit = (scoreboard_.cutoff() - constant_) * scale_;
  const double error = (blocks_ + kBlockSize + kFloatRoundings) * std::numeric_limits<float>::epsilon() *
                       (priced + best_.total() + std::abs(limit));
  const double room = limit + error - (priced - best_.total());
  if (room < 0) return false;
  if (wanted > 1) improve_prices(state, static_cast<float>(room));
  std::erase_if(candidates,
                [&](const Candidate& candidate) { return best_.loss_by_opening(candidate.saving) > room; });
  return true;
}

/// One subgradient step, of the length that would use up the room. The next steps of the walk go on from it.
DOMP_VECTORISED void PricedEnumeration::improve_prices(WalkState& state, float room) {
  std::fill(lacks_.begin(), lacks_.end(), FloatLanes{Floats() + 1});
  for (const int index : best_.chosen()) {
    const Candidate& candidate = state.candidates[index];
    for (int tile = candidate.first_tile; tile < candidate.end_tile; ++tile) {
      lacks_[tile_blocks_[tile]].lanes -=
          tile_charges_[tile].lanes < prices_[tile_blocks_[tile]].lanes ? 1.0F : 0.0F;
    }
  }
  Floats norm = {};
  for (int block = 0; block < blocks_; ++block) {
    Floats& lack = lacks_[block].lanes;
    lack = prices_[block].lanes < state.charges[block].lanes ? lack : lack < 0 ? lack : 0;
    norm += lack * lack * sizes_[block].lanes;
  }
  const float step = room / std::max(sum_of(norm), static_cast<float>(layout_.problem.least_demand()));
  for (int block = 0; block < blocks_; ++block)
    state.prices[block].lanes = prices_[block].lanes + step * lacks_[block].lanes * sizes_[block].lanes;
}

/// The group that gains most from the candidate with the largest saving.
int PricedEnumeration::central_group(const WalkState& state) const {
  const Candidate& best =
      *std::max_element(state.candidates.begin(), state.candidates.end(),
                        [](const Candidate& a, const Candidate& b) { return a.saving < b.saving; });
  int central = 0;
  float most = 0;
  for (int tile = best.first_tile; tile < best.end_tile; ++tile) {
    for (int lane = 0; lane < kBlockSize; ++lane) {
      const float saved = prices_[tile_blocks_[tile]].lanes[lane] - tile_charges_[tile].lanes[lane];
      central = saved > most ? tile_blocks_[tile] * kBlockSize + lane : central;
      most = std::max(most, saved);
    }
  }
  return central;
}

/// The candidate with the largest saving among those that save the group something; -1 if there is none.
int PricedEnumeration::best_candidate_for(const WalkState& state, int group) const {
  const int block = group / kBlockSize;
  int best = -1;
  for (int index = 0; index < std::ssize(state.candidates); ++index) {
    const Candidate& candidate = state.candidates[index];
    if (best >= 0 && candidate.saving <= state.candidates[best].saving) continue;
    for (int tile = candidate.first_tile; tile < candidate.end_tile; ++tile) {
      if (tile_blocks_[tile] == block &&
          tile_charges_[tile].lanes[group % kBlockSize] < prices_[block].lanes[group % kBlockSize])
        best = index;
    }
  }
  return best;
}

/// Chooses `wanted` more sites. It tries the sites around one group before it turns to another, since leaving
/// a whole region without a site soon lifts the bound.
bool PricedEnumeration::walk(int depth, int wanted) {
  WalkState& state = states_[depth];
  int group = -1;
  while (narrow(state, wanted)) {
    if (work_ > most_work_ || monitor_.stopped()) return false;
    if (wanted == 1) {
      for (const Candidate& candidate : state.candidates) visit(depth, candidate.site);
      break;
    }
    int index = group < 0 ? -1 : best_candidate_for(state, group);
    if (index < 0) index = std::max(0, best_candidate_for(state, group = central_group(state)));
    const Candidate taken = state.candidates[index];
    state.candidates[index] = state.candidates.back();
    state.candidates.pop_back();

    WalkState& next = states_[depth + 1];
    next.candidates = state.candidates;
    next.charges = state.charges;
    next.prices = state.prices;
    for (int tile = taken.first_tile; tile < taken.end_tile; ++tile) {
      Floats& charges = next.charges[tile_blocks_[tile]].lanes;
      charges = tile_charges_[tile].lanes < charges ? tile_charges_[tile].lanes : charges;
    }
    chosen_.push_back(taken.site);
    costed_states_ = std::min(costed_states_, depth + 1);
    if (!walk(depth + 1, wanted - 1)) return false;
    chosen_.pop_back();
  }
  return true;
}

/// Offers the chosen sites and one more, unless their objective is plainly above the cutoff.
void PricedEnumeration::visit(int depth, int site) {
  const Problem& problem = layout_.problem;
  const std::vector<Group>& groups = layout_.groups;
  const std::size_t size = groups.size();
  const auto lower_by = [&](int other, std::vector<double>& costs) {
    for (std::size_t group = 0; group < size; ++group)
      costs[group] = std::min(costs[group], problem.cost(groups[group].client, other));
  };
  const int open = static_cast<int>(chosen_.size()) - depth;
  for (; costed_states_ <= depth; ++costed_states_) {
    std::vector<double>& costs = states_[costed_states_].costs;
    if (costed_states_ == 0) {
      costs.assign(size, kMissing);
      for (const int other : std::span(chosen_).first(open)) lower_by(other, costs);
    } else {
      costs = states_[costed_states_ - 1].costs;
      lower_by(chosen_[open + costed_states_ - 1], costs);
    }
    work_ += std::ssize(groups);
  }
  work_ += kEvaluationWork * std::ssize(groups);
  costs_ = states_[depth].costs;
  lower_by(site, costs_);
  if (objective_.at_least(costs_) > scoreboard_.cutoff()) return;
  chosen_.push_back(site);
  scoreboard_.offer(problem.objective(chosen_), chosen_, "enumeration");
  chosen_.pop_back();
}

}  // namespace domp::median
