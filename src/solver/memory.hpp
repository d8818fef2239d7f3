// The memory of the process and of the machine, in bytes.
#pragma once

#include <optional>

#include "solver/platform.hpp"

namespace domp::solver {

inline constexpr double kMegabyte = 1024.0 * 1024.0;

using platform::peak_memory;
using platform::resident_memory;

/// How much may be resident: the limit in megabytes if there is one, and never more than the machine, the
/// cgroups and the rlimits allow.
[[nodiscard]] double memory_budget(std::optional<double> limit);
/// The part of that which the processes of a job on one machine have to share.
[[nodiscard]] double shared_memory_budget();

/// For main(), before any thread starts: under `ulimit -v`, keeps the threads from reserving what they do not
/// use.
void adapt_to_address_limit();

/// For a program, not for a library. A job's limit kills where an rlimit only refuses, and one large request
/// can pass it between two looks at the memory. So this lowers the process's limit on data to `share` of the
/// job's memory, plus the stacks of a solve on so many threads, where 0 is the default.
void refuse_fatal_requests(int threads, double share = 1);

}  // namespace domp::solver
