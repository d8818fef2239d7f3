// The costs that a reader has found, while they may still be changed.
#pragma once

#include <cstddef>
#include <vector>

#include "domp/instance.hpp"

namespace domp::io {

/// It is a matrix, or a list of the pairs that a file gives.
struct CostTable {
  std::vector<double> costs;    ///< a row per client
  std::vector<PairCost> pairs;  ///< by client and site, if `costs` is empty

  [[nodiscard]] bool is_sparse() const { return costs.empty(); }
  /// Null if the list lacks the pair.
  [[nodiscard]] const PairCost* find(std::size_t client, std::size_t site) const;
  /// The list must lack them all.
  void add(std::vector<PairCost> more);
  void sort_pairs();
};

}  // namespace domp::io
