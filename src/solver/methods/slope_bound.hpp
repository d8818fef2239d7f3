// The step that gives a large instance a bound long before an LP of its size could.
#pragma once

#include "solver/method.hpp"

namespace domp::solver {

/// Raises the scoreboard's bound if the problem is large and monotone. Returns whether there is still work to
/// do.
bool bound_by_slopes(Run& run);

}  // namespace domp::solver
