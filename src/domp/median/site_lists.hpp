// The p-median problem of one node, as each group's list of free sites. The lists grow on demand.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "domp/median/cost_transform.hpp"
#include "domp/median/groups.hpp"
#include "domp/problem.hpp"

namespace domp::median {

/// Open p sites within their bounds, and minimise the transform's constant plus the clients' charges.
struct Subproblem {
  CostTransform transform;
  std::span<const double> lower;  ///< per site
  std::span<const double> upper;
  /// Per group, the last place in its useful sites that may serve it. Empty if all may.
  std::span<const double> last_place;
};

/// The head of a group's free sites, cheapest first. It ends before the first open site.
struct SiteList {
  std::vector<int> slots;  ///< indices into SiteLists::free_sites()
  /// One per slot. A complete list has one more: the charge at the open site, or kMissing if there is none.
  std::vector<double> charges;
  int next_place = 0;
  std::size_t piece = 0;

  [[nodiscard]] int size() const { return static_cast<int>(slots.size()); }
  [[nodiscard]] bool complete() const { return charges.size() > slots.size(); }
};

class SiteLists {
 public:
  SiteLists(const Problem& problem, std::span<const Group> groups);

  /// Empties the lists. The subproblem must outlive their use.
  void reset(const Subproblem& subproblem);
  /// Appends at least one charge to a list that is not complete, and goes on until one is above `price`.
  void extend(int group, double price);
  /// Drops the sites at the end of a complete list that are no cheaper than its open site.
  void trim(int group);

  [[nodiscard]] const SiteList& operator[](int group) const { return lists_[group]; }
  [[nodiscard]] std::span<const int> free_sites() const { return free_sites_; }
  /// Negative unless the site is free.
  [[nodiscard]] int slot_of(int site) const { return slot_of_[site]; }
  /// How many of the free sites must open; it may be negative, or more than there are.
  [[nodiscard]] int to_open() const { return to_open_; }

 private:
  static constexpr int kClosed = -1;
  static constexpr int kOpen = -2;

  const Problem& problem_;
  std::span<const Group> groups_;
  const Subproblem* subproblem_ = nullptr;
  std::vector<SiteList> lists_;
  std::vector<int> slot_of_;     ///< per site: its slot, kClosed or kOpen
  std::vector<int> site_order_;  ///< in which they get their slots
  std::vector<int> free_sites_;
  int to_open_ = 0;
};

}  // namespace domp::median
