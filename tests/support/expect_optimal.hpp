// Compares a solve with enumeration.
#pragma once

#include <gtest/gtest.h>

#include "domp/solve.hpp"
#include "support/instances.hpp"

namespace domp::testing {

/// The solve also follows an optimal solution, so a wrong step fails even if the answer comes out right.
inline void expect_optimal(const Instance& instance, Options options, const Solution& best) {
  options.debug_solution = best.open_sites;
  const Result result = solve(instance, options);
  if (best.objective == kMissing) {
    EXPECT_EQ(result.status, Status::kInfeasible);
    return;
  }
  ASSERT_EQ(result.status, Status::kOptimal);
  const double tolerance = result.exact ? 0 : 1e-6 * std::abs(best.objective);
  EXPECT_NEAR(result.solution.value().objective, best.objective, tolerance);
  EXPECT_NEAR(result.bound.value(), best.objective, tolerance);
}

inline void expect_optimal(const Instance& instance, const Options& options) {
  expect_optimal(instance, options, best_solution(instance));
}

}  // namespace domp::testing
