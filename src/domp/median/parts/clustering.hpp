// Two ways to join the cells of a solution into parts.
#pragma once

#include "bnc/plugins.hpp"
#include "domp/median/parts/partition.hpp"

namespace domp::median {

/// In open sites.
struct FirstSizes {
  /// Ties of the relaxation join no more. Among equal costs they can span a whole map, and yet need no
  /// merger.
  int most = 24;
  /// A smaller part joins a neighbour in any case, since it could close its sites for next to nothing.
  int least = 4;
};

/// For a bound: joins the cells that the relaxation ties most closely.
void join_coupled_cells(const WholeCharges& charges, FirstSizes sizes, Partition& cells);

/// For a search: grows round regions of up to `size` open sites, first around those that the relaxation
/// doubts.
void grow_regions(const WholeCharges& charges, std::span<const int> open_sites, int size, bnc::Random& random,
                  Partition& cells);

}  // namespace domp::median
