// The second step of preprocessing: dropping single columns, by propagation and by the split bound.
#pragma once

#include "bnc/monitor.hpp"
#include "domp/three_index/layout.hpp"

namespace domp::three_index {

struct Reduction {
  Layout layout;
  /// No solution of the first layout is below min(bound, worst).
  double bound = -lp::kInfinity;
};

/// Keeps every solution of objective at most `worst`, which may be infinite. It solves no LP, and returns
/// early if the monitor is stopped.
[[nodiscard]] Reduction reduce(const Layout& layout, double worst, const bnc::Monitor& monitor);

}  // namespace domp::three_index
