// GRASP: randomised greedy construction, then swap search.
#pragma once

#include <cstdint>
#include <optional>

#include "bnc/monitor.hpp"
#include "bnc/scoreboard.hpp"
#include "domp/problem.hpp"

namespace domp::heuristics {

struct GraspSettings {
  std::optional<int> iterations;  ///< by default, chosen from the size of the problem
  double alpha = 0.3;             ///< the construction's randomness, from 0 (greedy) to 1
  std::uint64_t seed = 1;
};

/// Offers its solutions to the scoreboard, and also improves the incumbent that it finds there. It uses all
/// the monitor's workers.
void run_grasp(const Problem& problem, const GraspSettings& settings, bnc::Scoreboard& scoreboard,
               bnc::Monitor& monitor);

}  // namespace domp::heuristics
