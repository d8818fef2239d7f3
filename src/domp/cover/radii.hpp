// The radius of a solution is its largest cost. These are the values it can take, and what each is worth.
#pragma once

#include <span>
#include <vector>

#include "domp/problem.hpp"

namespace domp::cover {

/// Whether the objective depends on the radius alone, and does not fall as that grows.
[[nodiscard]] bool is_center(const Problem& problem);
/// The objective of every solution with this radius.
[[nodiscard]] double objective_at(const Problem& problem, double radius);

// A level is the cost of a useful pair. The levels are never listed: there may be as many as pairs.

/// No solution has a smaller radius.
[[nodiscard]] double least_radius(const Problem& problem);
/// The least level above the radius, or infinity.
[[nodiscard]] double level_above(const Problem& problem, double radius);
/// The greatest level below the radius, or minus infinity.
[[nodiscard]] double level_below(const Problem& problem, double radius);
/// A level in [lower, upper) with at least a quarter of that range's pairs on either side, itself included.
/// The range must hold a level.
[[nodiscard]] double middle_level(const Problem& problem, double lower, double upper);
/// The useful pairs that cost less than the radius.
[[nodiscard]] std::size_t pairs_below(const Problem& problem, double radius);

/// Fills distinct sites up to p: with the forced ones, then each time with the best site of the client that
/// pays most.
[[nodiscard]] Solution complete(const Problem& problem, std::span<const int> sites);
[[nodiscard]] double radius_of(const Solution& solution);

}  // namespace domp::cover
