// The paper's two ways to find violated strong order constraints: its Algorithm 1, and a stored pool.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory>

#include "bnc/plugins.hpp"
#include "domp/three_index/layout.hpp"

namespace domp::three_index {

struct SeparationSettings {
  /// The paper's b, in [1, 2): a SOC is returned if its left side, in packing form, is above it.
  double violation = 1;
  /// Whether the model needs the SOC in order to sort integer points.
  bool lazy = true;
  /// All the violated SOC can have n^5 nonzeros. A call stops at this many, and takes the most violated
  /// first.
  std::size_t most_nonzeros = 20'000'000;
};

/// Algorithm 1: a running sum gives every left side, in time proportional to the columns.
[[nodiscard]] std::shared_ptr<const bnc::Separator> make_running_separator(
    std::shared_ptr<const Layout> layout, const SeparationSettings& settings);

/// Stores every SOC as a row, and evaluates each row in each call. It is incomplete if `stop` became true.
[[nodiscard]] std::shared_ptr<const bnc::Separator> make_pool_separator(std::shared_ptr<const Layout> layout,
                                                                        const SeparationSettings& settings,
                                                                        const std::atomic<bool>* stop);

}  // namespace domp::three_index
