// Searches over the levels, for objectives that depend on one sorted cost alone.
//
// A level is the cost of a useful pair. The levels are never listed: there may be as many as pairs.
#pragma once

#include <cstddef>

#include "domp/problem.hpp"

namespace domp {

/// The objective if the `count` dearest people pay the radius, and the others the least cost. They are at
/// least a whole client.
[[nodiscard]] double objective_at(const Problem& problem, double radius, double count = 0);

/// The least level above the radius, or infinity.
[[nodiscard]] double level_above(const Problem& problem, double radius);
/// The greatest level below the radius, or minus infinity.
[[nodiscard]] double level_below(const Problem& problem, double radius);
/// A level in [lower, upper) with at least a quarter of that range's pairs on either side, itself included.
/// The range must hold a level.
[[nodiscard]] double middle_level(const Problem& problem, double lower, double upper);
/// The useful pairs that cost less than the radius.
[[nodiscard]] std::size_t pairs_below(const Problem& problem, double radius);

}  // namespace domp
