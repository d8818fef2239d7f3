// The memory of the process and of the machine, in bytes.
#pragma once

#include <optional>

#include "solver/platform.hpp"

namespace domp::solver {

inline constexpr double kMegabyte = 1024.0 * 1024.0;

using platform::peak_memory;
using platform::resident_memory;

/// The limit in megabytes if there is one, and never more than the machine has.
[[nodiscard]] double memory_budget(std::optional<double> limit);

}  // namespace domp::solver
