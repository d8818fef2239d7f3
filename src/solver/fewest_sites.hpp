// The least p whose p-median objective stays within a limit: with costs of 0 and 1, the fewest sites that
// cover a given share.
#pragma once

#include <atomic>
#include <functional>
#include <vector>

#include "domp/options.hpp"
#include "domp/result.hpp"

namespace domp::solver {

struct FewestSites {
  /// The smallest set found that keeps the limit. If none does, all that may open.
  std::vector<int> sites;
  int at_least = 1;  ///< no fewer sites keep it
  /// kOptimal if the two agree, kInfeasible if no sites keep the limit, and else what stopped the search.
  Status status = Status::kOptimal;
};

/// The instance must have equal weights of 1 and no missing pair; its p does not matter. The time limit is
/// for the whole search, and the other limits for each p. `on_step` is told whenever either end has moved.
[[nodiscard]] FewestSites find_fewest_sites(const Instance& instance, double limit, const Options& options,
                                            const std::atomic<bool>& cancel,
                                            const std::function<void(const FewestSites&)>& on_step = {});

}  // namespace domp::solver
