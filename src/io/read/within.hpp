// --within, which turns the costs into covered and not covered.
#pragma once

#include <optional>

#include "io/read/contents.hpp"
#include "io/read/read.hpp"

namespace domp::io {

/// The option's value, in the unit of the costs. Throws InputError if it is neither a number nor a duration.
[[nodiscard]] std::optional<double> within_limit(const ReadOptions& options);

/// A cost becomes 0 up to and including the limit, and 1 above it. A missing pair is above any limit.
void apply_within(Source& source, Contents& contents, double limit);

}  // namespace domp::io
