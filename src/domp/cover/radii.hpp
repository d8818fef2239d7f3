// The radius of a solution is its largest cost.
#pragma once

#include <span>
#include <vector>

#include "domp/common/levels.hpp"

namespace domp::cover {

/// Whether the objective depends on the radius alone, and does not fall as that grows.
[[nodiscard]] bool is_center(const Problem& problem);
/// No solution has a smaller radius.
[[nodiscard]] double least_radius(const Problem& problem);

/// Fills distinct sites up to p: with the forced ones, then each time with the best site of the client that
/// pays most.
[[nodiscard]] Solution complete(const Problem& problem, std::span<const int> sites);
[[nodiscard]] double radius_of(const Solution& solution);

}  // namespace domp::cover
