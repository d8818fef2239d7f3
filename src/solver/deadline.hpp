// A solve that returns on time even from a step that cannot be interrupted, such as Clp's set-up of an LP
// with millions of columns.
#pragma once

#include <functional>

#include "domp/solve.hpp"

namespace domp::solver {

struct DeadlineResult {
  Result result;
  /// The solve was given up, and the result is its last progress. Its thread ends by itself in a while, so
  /// the process must not run its static destructors, and the cancel flag must stay alive.
  bool is_abandoned = false;
};

/// Copies into a result what the progress says of it: the incumbent, evaluated afresh, the bound, the
/// method and the work.
void record_progress(const Instance& instance, const Progress& progress, double seconds, Result& result);

using SolveFunction = std::function<Result(const Instance&, const Options&, const Callbacks&)>;

/// Waits at most `grace` seconds beyond the time limit or the cancellation, or beyond the last checkpoint
/// if the solve saves any. No callback comes after it returns.
[[nodiscard]] DeadlineResult solve_by_deadline(const Instance& instance, const Options& options,
                                               const Callbacks& callbacks, double grace,
                                               const SolveFunction& solver = solve);

}  // namespace domp::solver
