#include "domp/median/ascent.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>

#include "domp/median/certificate.hpp"

namespace domp::median {
namespace {

/// A site whose response is this close to positive is expected to take part in a move. Anything from 0.003
/// to 0.1 converges alike.
constexpr double kNearlyOpen = 0.02;
/// Progress is measured this often, which costs about one sweep.
constexpr int kSweepsPerCheck = 5;
/// The gain starts at this over a typical saving. It then moves towards where the price error is
/// kErrorBalance times the share error, by their ratio to the power kGainResponse, once per kGainWindow of
/// the sweeps so far. On graphs, TSPLIB points and street data, the sweeps needed change little if any of
/// these is halved.
constexpr double kColdGain = 0.5;
constexpr double kErrorBalance = 2;
constexpr double kGainResponse = 0.4;
constexpr double kGainWindow = 0.2;
constexpr double kLargestGainStep = 2;
/// A cold price is at most this many lower quartiles above its floor, or a 1e9 for "no road" would set the
/// scale.
constexpr double kWidestSpread = 20;
/// The estimate passes the target by this share, so that the bound does too, rounding allowed for.
constexpr double kOvershoot = 1e-11;
/// The gain stays in this range, so that no product with a cost overflows or vanishes.
constexpr double kLeastGain = 1e-250;
constexpr double kMostGain = 1e60;
/// The work of visiting a group, in pairs.
constexpr int kGroupWork = 16;
/// The lists of more groups do not stay in the cache, so they are visited in blocks that lie together.
constexpr std::size_t kMostCachedGroups = 4096;
constexpr std::size_t kBlockGroups = 64;
/// Shares this close to 0 or 1 are reported as such: the ascent only approaches them.
constexpr double kShareNoise = 2e-3;

}  // namespace

Ascent::Ascent(const Problem& problem, std::span<const Group> groups, const bnc::Monitor& monitor)
    : problem_(problem),
      groups_(groups),
      monitor_(monitor),
      lists_(problem, groups),
      prices_(groups.size()),
      reach_(groups.size()) {}

double Ascent::run(const Subproblem& subproblem, const Iterate& start, const Effort& effort) {
  sweeps_ = 0;
  lists_.reset(subproblem);
  const int free = static_cast<int>(lists_.free_sites().size());
  if (lists_.to_open() < 0 || lists_.to_open() > free) return lp::kInfinity;
  const bool loaded = start.prices.empty() ? load(cold_start()) : load(start);
  if (!loaded) return monitor_.stopped() ? -lp::kInfinity : lp::kInfinity;
  if (lists_.to_open() > 0) climb(subproblem.transform, effort);
  find_point(subproblem);
  return certify(subproblem.transform);
}

Iterate Ascent::iterate() const {
  // Where nothing is saved, as under a level transform, the gain has found no scale.
  if (std::all_of(savings_.begin(), savings_.end(), [](double saving) { return saving == 0; })) return {};
  Iterate iterate{prices_, {}, gain_};
  for (int slot = 0; slot < std::ssize(shares_); ++slot) {
    if (shares_[slot] > 0) iterate.shares.emplace_back(lists_.free_sites()[slot], shares_[slot]);
  }
  return iterate;
}

/// Prices each group at about what it would pay if the open sites were spread evenly.
Iterate Ascent::cold_start() {
  const int to_open = std::max(1, lists_.to_open());
  const int reach = static_cast<int>(lists_.free_sites().size()) / (2 * to_open);
  std::vector<double> spreads(groups_.size());
  for (int group = 0; group < std::ssize(groups_); ++group) {
    if (monitor_.stopped()) return {};
    const SiteList& list = lists_[group];
    while (list.size() <= reach + 1 && !list.complete()) lists_.extend(group, -lp::kInfinity);
    const double floor = list.charges.front();
    if (list.charges.back() == floor && !list.complete()) lists_.extend(group, floor);
    const bool is_endless = list.charges.back() == kMissing && list.size() > 0;
    const double last = is_endless ? list.charges[list.size() - 1] : list.charges.back();
    if (last > floor) spreads[group] = last - floor;
  }

  scratch_ = spreads;
  std::erase(scratch_, 0.0);
  std::sort(scratch_.begin(), scratch_.end());
  const double widest = scratch_.empty() ? 0 : kWidestSpread * scratch_[scratch_.size() / 4];
  Iterate start;
  double sum = 0;
  for (int group = 0; group < std::ssize(groups_); ++group) {
    const double spread = std::min(spreads[group], widest);
    start.prices.push_back(lists_[group].charges.front() + spread);
    sum += groups_[group].size * spread;
  }
  // An open site saves about its share of the spreads.
  start.gain = sum > 0 ? std::clamp(kColdGain * to_open / sum, kLeastGain, kMostGain) : 1;
  return start;
}

/// Returns false if a group has no site left, or the monitor is stopped.
bool Ascent::load(const Iterate& start) {
  active_.clear();
  for (int group = 0; group < std::ssize(groups_); ++group) {
    if (monitor_.stopped()) return false;
    const SiteList& list = lists_[group];
    const double price = lists_.to_open() > 0 ? start.prices[group] : lp::kInfinity;
    if (!list.complete()) lists_.extend(group, price);
    lists_.trim(group);
    prices_[group] =
        std::min(std::max(price, list.charges.front()), list.complete() ? list.charges.back() : kMissing);
    if (prices_[group] == kMissing) return false;
    reach_[group] = list.size();
    while (reach_[group] > 0 && list.charges[reach_[group] - 1] >= prices_[group]) --reach_[group];
    if (list.size() > 0) active_.push_back(group);
    work_ += list.size() + kGroupWork;
  }
  best_prices_ = prices_;

  shares_.assign(lists_.free_sites().size(), 0);
  for (const auto& [site, share] : start.shares) {
    if (lists_.slot_of(site) >= 0 && lists_.to_open() > 0) shares_[lists_.slot_of(site)] = share;
  }
  gain_ = start.gain;
  return true;
}

void Ascent::climb(const CostTransform& transform, const Effort& effort) {
  random_.seed();
  find_savings(prices_);
  rent_ = largest_savings().rent();
  responses_.resize(shares_.size());
  for (std::size_t slot = 0; slot < shares_.size(); ++slot) {
    responses_[slot] = shares_[slot] + gain_ * (savings_[slot] - rent_);
  }
  set_rent();

  double best = -lp::kInfinity;
  Progress errors;
  int last_change = 0;
  while (sweeps_ < effort.sweeps && !monitor_.stopped()) {
    for (int count = 0; count < kSweepsPerCheck && !monitor_.stopped(); ++count) sweep();
    const Progress progress = measure(effort.target - transform.constant);
    if (progress.bound > best) {
      best = progress.bound;
      best_prices_ = prices_;
    }
    const double distance = effort.target - (best + transform.constant);
    const double error = std::max(progress.primal - best, progress.price_error);
    if (distance < -kOvershoot * best || error <= effort.tolerance * std::abs(best)) break;
    if (error <= effort.slack * std::min(distance, kWidestGap * (std::abs(best) + transform.magnitude)))
      break;
    // A high gain moves the shares fast and the prices slowly, so it goes to the side that lags.
    // It changes ever more rarely, since each change also stirs up oscillations.
    errors.price_error += progress.price_error;
    errors.share_error += progress.share_error;
    if (sweeps_ - last_change < kGainWindow * sweeps_) continue;
    const double ratio = kErrorBalance * errors.share_error / errors.price_error;
    const double step = std::isnan(ratio) ? 1 : std::pow(ratio, kGainResponse);
    set_gain(gain_ * std::clamp(step, 1 / kLargestGainStep, kLargestGainStep));
    errors = {};
    last_change = sweeps_;
  }
}

void Ascent::sweep() {
  // In a fixed order, the first groups would take every change upon themselves.
  const auto shuffle = [this](std::span<int> items) {
    for (std::size_t count = items.size(); count > 1; --count)
      std::swap(items[count - 1], items[(random_() * count) >> 31U]);
  };
  const std::size_t size = active_.size() > kMostCachedGroups ? kBlockGroups : kMostCachedGroups;
  blocks_.resize((active_.size() + size - 1) / size);
  std::iota(blocks_.begin(), blocks_.end(), 0);
  shuffle(blocks_);
  for (const int block : blocks_) {
    const std::span<int> groups =
        std::span(active_).subspan(block * size, std::min(size, active_.size() - block * size));
    shuffle(groups);
    for (const int group : groups) move_price(group);
  }
  set_rent();
  for (std::size_t slot = 0; slot < shares_.size(); ++slot) {
    const double share = std::max(responses_[slot], 0.0);
    responses_[slot] += share - shares_[slot];
    shares_[slot] = share;
  }
  ++sweeps_;
}

/// The shares within the price rise with it: steadily between two charges, and by a site's whole share at
/// its charge. This walks along that curve to where they are 1.
void Ascent::move_price(int group) {
  const SiteList& list = lists_[group];
  const double* const responses = responses_.data();
  const int old_reach = reach_[group];
  const double old_price = prices_[group];
  const double pull = gain_ * groups_[group].size;
  double missing = 1;
  int moving = 0;
  for (int index = 0; index < old_reach; ++index) {
    const double response = responses[list.slots[index]];
    missing -= 0.5 * (response + std::abs(response));
    moving += response > -kNearlyOpen ? 1 : 0;
  }
  moving = std::max(moving, 1);
  work_ += old_reach + kGroupWork;

  int reach = old_reach;
  double price = old_price;
  const bool rising = missing > 0;
  while (rising || reach > 0) {
    const double next = rising ? charge(group, reach) : list.charges[reach - 1];
    const double change = (next - price) * pull * moving;
    if (std::abs(change) >= std::abs(missing)) {
      price += missing / (pull * moving);
      break;
    }
    missing -= change;
    price = next;
    if (rising && reach == list.size()) break;
    const double response = responses[list.slots[rising ? reach : reach - 1]];
    const double share = std::max(0.0, rising ? response : response - pull * (old_price - price));
    if (share >= std::abs(missing)) break;
    missing += rising ? -share : share;
    if (response > -kNearlyOpen) moving = std::max(1, moving + (rising ? 1 : -1));
    reach += rising ? 1 : -1;
  }

  if (price != old_price) pass_on(group, price, reach);
  prices_[group] = price;
  reach_[group] = reach;
}

/// Updates the responses for a group's new price and reach.
void Ascent::pass_on(int group, double price, int reach) {
  const SiteList& list = lists_[group];
  double* const responses = responses_.data();
  const int old_reach = reach_[group];
  const double old_price = prices_[group];
  const double pull = gain_ * groups_[group].size;
  const int* const slots = list.slots.data();
  const int kept = std::min(reach, old_reach);
  const double step = pull * (price - old_price);
  for (int index = 0; index < kept; ++index) responses[slots[index]] += step;
  for (int index = kept; index < reach; ++index) {
    responses[slots[index]] += pull * (price - list.charges[index]);
  }
  for (int index = kept; index < old_reach; ++index) {
    responses[slots[index]] -= pull * (old_price - list.charges[index]);
  }
}

/// Newton's method on the sum of the shares, which is convex and piecewise linear in the rent.
void Ascent::set_rent() {
  double shift = 0;
  int previous = -1;
  for (std::size_t round = 0; round <= responses_.size(); ++round) {
    double sum = 0;
    int count = 0;
    for (const double response : responses_) {
      sum += response > shift ? response : 0;
      count += response > shift ? 1 : 0;
    }
    if (count == previous) break;
    previous = count;
    shift = count > 0 ? (sum - lists_.to_open()) / count
                      : *std::max_element(responses_.begin(), responses_.end()) - lists_.to_open();
  }
  for (double& response : responses_) response -= shift;
  rent_ += shift / gain_;
}

void Ascent::set_gain(double gain) {
  gain = std::clamp(gain, kLeastGain, kMostGain);
  const double factor = gain / gain_;
  for (std::size_t slot = 0; slot < shares_.size(); ++slot) {
    responses_[slot] = shares_[slot] + factor * (responses_[slot] - shares_[slot]);
  }
  gain_ = gain;
}

Ascent::Progress Ascent::measure(double target) {
  Progress progress;
  double saved = 0;
  for (std::size_t slot = 0; slot < shares_.size(); ++slot) {
    const double profit = (responses_[slot] - shares_[slot]) / gain_;
    savings_[slot] = rent_ + profit;
    saved += shares_[slot] * savings_[slot];
    progress.share_error += profit > 0 ? profit : -profit * shares_[slot];
  }
  double priced = 0;
  for (int group = 0; group < std::ssize(groups_); ++group) priced += groups_[group].size * prices_[group];
  progress.bound = priced - largest_savings().total();

  // Each group fills up from its cheapest shares. What it lacks near its price is charged at a modest
  // penalty, or else a trace of a missing pair would hide all progress. But where it lacks much, the price
  // may yet rise all the way to the target.
  const double distance = target < lp::kInfinity ? std::max(0.0, target - progress.bound) : 0;
  double doubt = 0;
  progress.primal = priced;
  const double margin = std::abs(saved) / problem_.people();
  for (const int group : active_) {
    const SiteList& list = lists_[group];
    const double penalty = 2 * prices_[group] - list.charges.front() + margin;
    double missing = 1;
    double paid = 0;
    int index = 0;
    for (; missing > 0 && charge(group, index) < penalty && index < list.size(); ++index) {
      const double share = std::min(missing, shares_[list.slots[index]]);
      paid += share * list.charges[index];
      missing -= share;
    }
    if (missing > 0) {
      paid += missing * std::min(penalty, list.charges[index]);
      doubt +=
          groups_[group].size * missing * std::clamp(list.charges[index] - penalty, 0.0, missing * distance);
    }
    progress.primal += groups_[group].size * (paid - prices_[group]);
  }
  progress.price_error = std::max(0.0, progress.primal - (priced - saved));
  progress.primal += doubt;
  return progress;
}

void Ascent::find_savings(std::span<const double> prices) {
  savings_.assign(shares_.size(), 0);
  for (const int group : active_) {
    const SiteList& list = lists_[group];
    const double size = groups_[group].size;
    const double price = prices[group];
    for (int index = 0; index < list.size() && list.charges[index] < price; ++index) {
      savings_[list.slots[index]] += size * (price - list.charges[index]);
    }
  }
}

const BestSites& Ascent::largest_savings() {
  best_sites_.choose(savings_, lists_.to_open());
  return best_sites_;
}

/// Recomputes the bound from the best prices alone, so nothing that the ascent did needs to be trusted.
double Ascent::certify(const CostTransform& transform) {
  long double priced = 0;
  for (int group = 0; group < std::ssize(groups_); ++group) {
    // Sites beyond the list must save nothing, and neither must an open one.
    const SiteList& list = lists_[group];
    double& price = best_prices_[group];
    price = price >= 0 && price < kMissing ? std::min(price, list.charges.back()) : 0;
    priced += static_cast<long double>(groups_[group].size) * price;
  }
  find_savings(best_prices_);
  return median::certify(problem_, transform, {priced, 0, lists_.free_sites(), savings_, lists_.to_open()},
                         proof_);
}

void Ascent::find_point(const Subproblem& subproblem) {
  point_.assign(subproblem.lower.begin(), subproblem.lower.begin() + problem_.sites());
  double spare = lists_.to_open();
  for (std::size_t slot = 0; slot < shares_.size(); ++slot) {
    const double share = shares_[slot] > 1 - kShareNoise ? 1 : shares_[slot];
    if (share > kShareNoise) point_[lists_.free_sites()[slot]] = share;
    spare -= share;
  }
  // A share above 1 is of no use to anyone, so what it holds may go anywhere.
  for (const int site : lists_.free_sites()) {
    if (spare < 0.5) break;
    spare -= 1 - point_[site];
    point_[site] = 1;
  }
}

}  // namespace domp::median
