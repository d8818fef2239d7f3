#include "domp/median/parts/whole_charges.hpp"

#include <algorithm>
#include <cmath>

#include "bnc/scoreboard.hpp"
#include "domp/margins.hpp"

namespace domp::median {
namespace {

/// With real data, rounding down loses one unit per group, and the parts' tolerance some more. Together they
/// are half of what a proof may leave open.
constexpr Units kRealTolerance = 4;
constexpr double kUnitsOfTheObjective = 2 * (kRealTolerance + 1) / bnc::kRelativeTolerance;
/// A list first reaches so many open sites, and so much of the shares.
constexpr int kListedOpenSites = 2;
constexpr double kListedShares = 1.9;
/// The prices move to their middles so often, and then to the nearest whole numbers.
constexpr int kCentringSweeps = 8;
constexpr int kRoundingSweeps = 4;
/// Doubles hold every integer up to twice this.
constexpr double kMostExactSum = 0x1p52;
/// The roundings in a charge, with room to spare.
constexpr int kOperationsPerCharge = 16;

double unit_of(const WholeRoot& root) {
  if (root.problem.step() > 0) return root.problem.step();
  return (root.objective - root.transform.constant) / kUnitsOfTheObjective /
         static_cast<double>(root.groups.size());
}

}  // namespace

WholeCharges::WholeCharges(const WholeRoot& root, bnc::Monitor& monitor)
    : root_(root),
      unit_(unit_of(root)),
      // A group that pays the gap more than its price is in no better solution. Twice that keeps it clearly
      // so.
      room_(2 * (root.objective - root.bound) / unit_ + 1),
      to_open_(root.problem.p() - static_cast<int>(std::ranges::count(root.states, SiteState::kOpen))),
      lists_(root.groups.size()),
      savings_(sites(), 0) {
  const std::vector<char> is_open = marks_of(root.incumbent);
  monitor.workers().for_each(groups(), [&](int group, int /*worker*/) {
    int open = 0;
    double shares = 0;
    if (monitor.stopped()) return;
    list_until(group, [&](int site, double charge) {
      open += is_open[site];
      shares += root.shares[site];
      return open >= kListedOpenSites && shares >= kListedShares && charge >= ascent_price(group);
    });
  });
  centre_prices(monitor);
}

double WholeCharges::in_units(int group, double charge) const {
  return root_.groups[group].size * charge / unit_;
}

double WholeCharges::ascent_price(int group) const { return in_units(group, root_.iterate.prices[group]); }

Units WholeCharges::tolerance() const { return root_.problem.step() > 0 ? 0 : kRealTolerance; }

bool WholeCharges::fits() const {
  double sum = 0;
  for (const Units saving : savings_) sum += static_cast<double>(saving);
  return sum <= kMostExactSum;
}

double WholeCharges::objective_bound(Units charged) const {
  const CostTransform& transform = root_.transform;
  const double sum = static_cast<double>(charged) * unit_;
  // The constant may have a term for each client.
  return transform.constant + sum - rounding_error(kOperationsPerCharge, std::abs(sum)) -
         rounding_error(kOperationsPerCharge + root_.problem.clients(), transform.magnitude);
}

template <typename IsEnough>
void WholeCharges::list_until(int group, IsEnough is_enough) {
  ChargeList& list = lists_[group];
  const SiteOrder order = root_.problem.useful_order(root_.groups[group].client);
  const double highest = std::floor(std::min(ascent_price(group) + room_, kMostExactSum / groups()));
  list.limit = static_cast<Units>(highest);
  bool has_enough = false;
  for (int place = std::exchange(list.next_place, -1); place < order.size(); ++place) {
    const int site = order[place];
    const double charge = std::floor(in_units(group, root_.transform.charge(order.cost(place))));
    if (!(charge < highest)) break;
    const auto whole = static_cast<Units>(charge);
    if (root_.states[site] == SiteState::kClosed) continue;
    const bool pauses = has_enough && whole > list.charges.back();
    if (pauses || root_.states[site] == SiteState::kOpen) {
      list.limit = whole;
      if (pauses) list.next_place = place;
      break;
    }
    list.sites.push_back(site);
    list.charges.push_back(whole);
    has_enough = has_enough || is_enough(site, charge);
  }
  for (; !list.sites.empty() && list.charges.back() >= list.limit; list.sites.pop_back())
    list.charges.pop_back();
}

void WholeCharges::extend_short_lists(std::span<const char> is_open) {
  const auto has_mark = [&](int site, double /*charge*/ = 0) { return is_open[site] != 0; };
  for (int group = 0; group < groups(); ++group) {
    if (lists_[group].next_place < 0 || std::ranges::any_of(lists_[group].sites, has_mark)) continue;
    list_until(group, has_mark);
  }
}

double WholeCharges::pairs() const {
  double pairs = 1;
  for (const ChargeList& list : lists_) pairs += list.size();
  return pairs;
}

std::vector<char> WholeCharges::marks_of(std::span<const int> open_sites) const {
  std::vector<char> marks(sites(), 0);
  for (const int site : open_sites) {
    if (root_.states[site] == SiteState::kClosed) return {};
    marks[site] = 1;
  }
  return marks;
}

/// With the other prices held, the bound is level between the prices at which the first and the second of a
/// group's sites would pay their rent. The ascent ends anywhere in that range. From its middle, a part has
/// something to lose on both sides, and is less tempted to lean on its neighbours. (This is the relative
/// interior rule of Werner, Průša and Dlask, 2020.)
void WholeCharges::centre_prices(const bnc::Monitor& monitor) {
  std::vector<double> prices(groups());
  std::vector<double> savings(sites(), 0.0);
  const auto set_price = [&](int group, double price) {
    const ChargeList& list = lists_[group];
    const double before = std::exchange(prices[group], price);
    for (int index = 0; index < list.size(); ++index) {
      const auto charge = static_cast<double>(list.charges[index]);
      if (charge >= std::max(before, price)) break;
      savings[list.sites[index]] += std::max(price, charge) - std::max(before, charge);
    }
  };
  for (int group = 0; group < groups(); ++group)
    set_price(group, std::min(ascent_price(group), static_cast<double>(lists_[group].limit)));
  double rent = 0;
  for (int site = 0; site < sites(); ++site)
    rent += root_.shares[site] * savings[site] / std::max(1, to_open_);

  for (int sweep = 0; sweep < kCentringSweeps + kRoundingSweeps && !monitor.stopped(); ++sweep) {
    for (int group = 0; group < groups(); ++group) {
      const ChargeList& list = lists_[group];
      auto first = static_cast<double>(list.limit);
      double second = first;
      for (int index = 0; index < list.size() && static_cast<double>(list.charges[index]) < second; ++index) {
        const auto charge = static_cast<double>(list.charges[index]);
        const double others = savings[list.sites[index]] - std::max(0.0, prices[group] - charge);
        const double paying = charge + std::max(0.0, rent - others);
        second = std::min(second, std::max(first, paying));
        first = std::min(first, paying);
      }
      // Later groups make up for the rounding of earlier ones.
      const double middle = (first + second) / 2;
      set_price(group, sweep < kCentringSweeps ? middle : std::nearbyint(middle));
    }
  }
  for (int group = 0; group < groups(); ++group) {
    ChargeList& list = lists_[group];
    list.price = std::clamp<Units>(std::llround(prices[group]), 0, list.limit);
    for (int index = 0; index < list.size() && list.charges[index] < list.price; ++index)
      savings_[list.sites[index]] += list.price - list.charges[index];
  }
}

}  // namespace domp::median
