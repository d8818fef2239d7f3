// Sizes from which a tree seldom ends, so that its bound is what its first nodes make of it.
#pragma once

#include "domp/problem.hpp"

namespace domp::median {

/// About what one sweep of an ascent visits.
[[nodiscard]] inline double pairs_of_a_sweep(const Problem& problem) { return problem.pairs() / problem.p(); }

/// A node takes about a second.
[[nodiscard]] inline bool has_large_nodes(const Problem& problem) { return pairs_of_a_sweep(problem) >= 1e6; }
/// It takes several, and there is time for a few dozen.
[[nodiscard]] inline bool has_vast_nodes(const Problem& problem) { return pairs_of_a_sweep(problem) >= 4e6; }

}  // namespace domp::median
