// A p-median problem in whole units, with a price for each group. All that the parts add up is exact in them.
#pragma once

#include <span>
#include <vector>

#include "domp/median/parts/knapsack.hpp"
#include "domp/median/parts/whole_root.hpp"

namespace domp::median {

/// The head of a group's free sites, with the charges for all its people.
struct ChargeList {
  std::vector<int> sites;
  std::vector<Units> charges;  ///< ascending, and below the limit
  Units limit = 0;             ///< the group is charged this if no listed site is open
  Units price = 0;             ///< at most the limit
  int next_place = 0;          ///< in the group's order; -1 if the list cannot grow

  [[nodiscard]] int size() const { return static_cast<int>(sites.size()); }
};

/// Charges are rounded down, and cut off at a limit, so no solution is charged more than it costs.
class WholeCharges {
 public:
  /// The root must outlive it.
  WholeCharges(const WholeRoot& root, bnc::Monitor& monitor);

  [[nodiscard]] const WholeRoot& root() const { return root_; }
  [[nodiscard]] int groups() const { return static_cast<int>(lists_.size()); }
  [[nodiscard]] int sites() const { return root_.problem.sites(); }
  [[nodiscard]] bool is_free(int site) const { return root_.states[site] == SiteState::kFree; }
  /// How many of the free sites open.
  [[nodiscard]] int to_open() const { return to_open_; }
  [[nodiscard]] const ChargeList& operator[](int group) const { return lists_[group]; }
  /// What the site saves under the prices.
  [[nodiscard]] Units saving(int site) const { return savings_[site]; }
  /// The ascent's own price, which is neither centred nor rounded.
  [[nodiscard]] double ascent_price(int group) const;
  [[nodiscard]] double unit() const { return unit_; }
  /// With real data, a part may stay unproved by so many units per group.
  [[nodiscard]] Units tolerance() const;
  /// Whether a double holds every sum that a part can make. If not, nothing here may be used.
  [[nodiscard]] bool fits() const;
  /// A bound on the objective, from one on the sum of the charges.
  [[nodiscard]] double objective_bound(Units charged) const;

  [[nodiscard]] double pairs() const;
  /// A mark per site for a solution; none if it has a site that the root has closed.
  [[nodiscard]] std::vector<char> marks_of(std::span<const int> open_sites) const;
  /// Lengthens each list that can grow and has no marked site. Their limits rise,
  /// and the savings stay.
  void extend_short_lists(std::span<const char> is_open);

 private:
  /// Lists sites until is_enough(site, charge) has been true, and then up to the next dearer one.
  template <typename IsEnough>
  void list_until(int group, IsEnough is_enough);
  [[nodiscard]] double in_units(int group, double charge) const;
  void centre_prices(const bnc::Monitor& monitor);

  const WholeRoot& root_;
  double unit_;
  double room_;  ///< in units: no list reaches further above its price
  int to_open_;
  std::vector<ChargeList> lists_;
  std::vector<Units> savings_;
};

}  // namespace domp::median
