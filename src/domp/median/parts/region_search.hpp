// Improves the incumbent by solving its regions anew, while the sites around each stay as they are. A
// knapsack moves open sites from one region to another.
#pragma once

#include <mutex>

#include "bnc/scoreboard.hpp"
#include "domp/median/parts/part.hpp"

namespace domp::median {

class RegionSearch : public bnc::PrimalHeuristic {
 public:
  /// Both must outlive it. It may lengthen the lists of the charges.
  RegionSearch(WholeCharges& charges, const PartTools& tools) : charges_(charges), tools_(tools) {}

  /// Makes passes with all workers, each over other regions, until so many in a row have failed. Returns how
  /// much work, in the units of PartRequest::effort, should go into the bound before the next call.
  double improve(int failures, bnc::Random& random, bnc::Scoreboard& scoreboard) const;

  // In a tree it makes one pass now and then, whatever the point.
  [[nodiscard]] std::string_view name() const override { return "regions"; }
  void run(bnc::Point point, bnc::Random& random, bnc::Scoreboard& scoreboard) const override;

 private:
  /// Returns the same for one pass.
  double pass(bool is_parallel, bnc::Random& random, bnc::Scoreboard& scoreboard) const;

  WholeCharges& charges_;
  const PartTools& tools_;
  mutable std::mutex mutex_;
  mutable int failures_ = 0;         ///< in a row
  mutable std::int64_t due_at_ = 0;  ///< a number of nodes
};

}  // namespace domp::median
