// The cheapest paths along a chain, by dynamic programming over (step, count).
#pragma once

#include <span>
#include <vector>

#include "domp/paths/chain.hpp"

namespace domp::paths {

/// It keeps references to the arguments of solve().
class CheapestPaths {
 public:
  /// Finds the cost from each state to the end. `weights` are PathModel::weights_from_top().
  void solve(const Chain& chain, std::span<const double> weights, std::span<const double> prices);

  [[nodiscard]] double cheapest() const { return to_end_[chain_->rows.front().origin].lanes[0]; }

  struct Detours {
    std::vector<double> taking;    ///< per step, the cheapest path that takes it
    std::vector<double> skipping;  ///< and that does not
    std::vector<Row> rows;         ///< narrowed to the counts of the paths that cost at most the limit
  };
  [[nodiscard]] Detours detours(double limit) const;

 private:
  const Chain* chain_ = nullptr;
  std::span<const double> weights_;
  std::span<const double> prices_;
  std::vector<Block> to_end_;
};

/// Per state, the chances that a path skips and takes its step, if each way to the end has a mass of
/// exp(-cost / temperature). The masses themselves would overflow, so it works with their logarithms.
void find_move_chances(const Chain& chain, std::span<const double> weights, std::span<const double> prices,
                       double temperature, std::vector<Block>& scratch, std::vector<Block>& skip,
                       std::vector<Block>& take);

}  // namespace domp::paths
