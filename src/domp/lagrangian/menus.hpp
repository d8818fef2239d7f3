// The p-median problem of one node, as each group's list of free sites. The lists grow on demand.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "domp/lagrangian/groups.hpp"
#include "domp/lagrangian/tariff.hpp"
#include "domp/problem.hpp"

namespace domp::lagrangian {

/// Open p sites within their bounds, and minimise the tariff's constant plus the clients' charges.
struct Subproblem {
  Tariff tariff;
  std::span<const double> lower;  ///< per site
  std::span<const double> upper;
  /// Per group, the last rank in its useful sites that may serve it. Empty if all may.
  std::span<const double> last_rank;
};

/// The head of a group's free sites, cheapest first. It ends before the first open site.
struct Menu {
  std::vector<int> slots;  ///< indices into Menus::free_sites()
  /// One per slot. A complete menu has one more: the charge at the open site, or kMissing if there is none.
  std::vector<double> charges;
  int next_rank = 0;
  std::size_t piece = 0;

  [[nodiscard]] int size() const { return static_cast<int>(slots.size()); }
  [[nodiscard]] bool complete() const { return charges.size() > slots.size(); }
};

class Menus {
 public:
  Menus(const Problem& problem, std::span<const Group> groups)
      : problem_(problem), groups_(groups), menus_(groups.size()), slot_of_(problem.sites()) {}

  /// Empties the menus. The subproblem must outlive their use.
  void reset(const Subproblem& subproblem);
  /// Appends at least one charge to a menu that is not complete, and goes on until one is above `price`.
  void extend(int group, double price);
  /// Drops the sites at the end of a complete menu that are no cheaper than its open site.
  void trim(int group);

  [[nodiscard]] const Menu& operator[](int group) const { return menus_[group]; }
  [[nodiscard]] std::span<const int> free_sites() const { return free_sites_; }
  /// How many of the free sites must open; it may be negative, or more than there are.
  [[nodiscard]] int to_open() const { return to_open_; }

 private:
  static constexpr int kClosed = -1;
  static constexpr int kOpen = -2;

  const Problem& problem_;
  std::span<const Group> groups_;
  const Subproblem* subproblem_ = nullptr;
  std::vector<Menu> menus_;
  std::vector<int> slot_of_;  ///< per site: its slot, kClosed or kOpen
  std::vector<int> free_sites_;
  int to_open_ = 0;
};

}  // namespace domp::lagrangian
