// The first step of preprocessing: a window of ranks for each position, found before any column exists.
#pragma once

#include <cstddef>
#include <vector>

#include "domp/problem.hpp"
#include "domp/three_index/layout.hpp"

namespace domp::three_index {

enum class PairSet {
  kAll,    ///< every pair whose site is not closed and can serve the client
  kUseful  ///< those of Problem::useful_sites(): a client's p - 1 dearest sites are left out
};

[[nodiscard]] std::size_t count_pairs(const Problem& problem, PairSet set);

/// Each step only narrows the windows, and keeps the point of every solution that it does not mention.
class Windows {
 public:
  /// Starts with every rank at every position.
  Windows(const Problem& problem, PairSet set);

  /// Drops a rank from a position if too few clients can come before it, or after it.
  void narrow_by_counting();
  /// Drops the ranks that make the objective exceed `worst`, given the least cost of each position.
  void narrow_by_objective(double worst);

  /// The number of columns of pairs.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Layout layout() const { return {problem_, pairs_, windows_}; }

 private:
  void count_clients_before();
  void count_clients_after();

  const Problem& problem_;
  std::vector<Pair> pairs_;
  std::vector<Window> windows_;
};

}  // namespace domp::three_index
