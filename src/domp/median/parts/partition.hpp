// Divides the free sites and the groups into parts, which only ever merge.
#pragma once

#include <span>
#include <vector>

#include "domp/median/parts/whole_charges.hpp"

namespace domp::median {

/// A part goes by the number of one of its sites. A group without a free site is in none.
class Partition {
 public:
  /// Into *cells*: each open site of a solution, with its groups and the sites around them.
  Partition(const WholeCharges& charges, std::span<const int> open_sites);

  [[nodiscard]] int part_of(int site) const { return part_of_site_[site]; }
  [[nodiscard]] int part_of_group(int group) const { return homes_[group] < 0 ? -1 : part_of(homes_[group]); }
  /// Both are empty for a number that is no part's.
  [[nodiscard]] std::span<const int> sites(int part) const { return members_[part].sites; }
  [[nodiscard]] std::span<const int> groups(int part) const { return members_[part].groups; }
  /// Where the site is among those of its part.
  [[nodiscard]] int slot_of(int site) const { return slots_[site]; }
  /// How many of its sites that solution opens.
  [[nodiscard]] int open_sites(int part) const { return members_[part].open; }

  /// Merges the parts of two sites.
  void merge(int site, int other);

 private:
  struct Members {
    std::vector<int> sites;
    std::vector<int> groups;
    int open = 0;
  };

  std::vector<int> part_of_site_;
  std::vector<int> slots_;
  std::vector<int> homes_;  ///< per group, a site of its part
  std::vector<Members> members_;
};

}  // namespace domp::median
