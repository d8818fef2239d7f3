// Costs that are computed from coordinates.
#pragma once

#include <string_view>

#include "io/read/contents.hpp"
#include "io/read/read.hpp"

namespace domp::io {

using Metric = Distance::Metric;
using Rounding = Distance::Rounding;

/// The rounding that --round names, or `fallback` if it is empty.
[[nodiscard]] Rounding rounding_of(std::string_view name, Rounding fallback);
/// For the log: "rounded down".
[[nodiscard]] std::string_view describe(Rounding rounding);

/// Gives the contents the distances between their coordinates.
void compute_distances(const Source& source, Distance distance, const ReadOptions& options,
                       Contents& contents);

}  // namespace domp::io
