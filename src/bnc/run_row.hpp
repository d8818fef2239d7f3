// A row stored as runs of consecutive columns with one coefficient, so that its size is that of its runs.
#pragma once

#include <span>
#include <vector>

#include "lp/model.hpp"

namespace domp::bnc {

struct RunRow {
  /// The columns [first, last).
  struct Run {
    int first = 0;
    int last = 0;
    int coefficient = 0;
  };

  /// The coefficients and the finite sides must be integers; others throw std::logic_error.
  explicit RunRow(const lp::Row& row);

  std::vector<Run> runs;
  double lower = 0;
  double upper = 0;
  double size = 0;  ///< the largest size of a coefficient or a finite side
};

/// The proof that any duals give, one per row, for nonnegative columns with these costs. It takes time in
/// proportion to the columns plus the runs: each run is a step up and a step down in one running sum.
[[nodiscard]] lp::Proof prove(std::span<const RunRow* const> rows, std::span<const double> duals,
                              std::span<const double> costs);

}  // namespace domp::bnc
