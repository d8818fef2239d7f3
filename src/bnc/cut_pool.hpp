// The cuts that all workers share, so that one found in a subtree can serve in another.
#pragma once

#include <cstddef>
#include <deque>
#include <shared_mutex>
#include <unordered_map>
#include <vector>

#include "bnc/plugins.hpp"

namespace domp::bnc {

/// Thread-safe. When it is full, the oldest cuts leave; the LPs that use them keep them alive.
class CutPool {
 public:
  explicit CutPool(std::size_t nonzeros) : capacity_(nonzeros) {}

  /// Returns the stored copy, which is an older one if the pool has the same cut already.
  lp::SharedRow add(lp::Row cut);
  /// At most `limit` cuts, the most violated first.
  [[nodiscard]] std::vector<lp::SharedRow> violated(Point point, std::size_t limit) const;

 private:
  std::size_t capacity_;
  std::size_t nonzeros_ = 0;
  mutable std::shared_mutex mutex_;
  std::deque<std::size_t> arrivals_;
  std::unordered_map<std::size_t, lp::SharedRow> by_hash_;
};

}  // namespace domp::bnc
