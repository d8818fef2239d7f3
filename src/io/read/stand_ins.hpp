// Numbers that stand in for "no route", such as -1 and 99999.
#pragma once

#include "io/read/contents.hpp"
#include "io/read/read.hpp"

namespace domp::io {

/// Whether `value` is far above `others`, the largest of the other costs, and is a number that programs use
/// for infinity: all nines, a power of ten, or the limit of an integer or a float.
[[nodiscard]] bool is_stand_in(double value, double others);

/// The value of --no-route, if it is a number.
[[nodiscard]] std::optional<double> no_route_number(const ReadOptions& options);

/// Makes every cost of that value a missing pair.
void apply_no_route(Source& source, Contents& contents, const ReadOptions& options);

/// Warns of a stand-in among the costs, unless --no-route is given.
void doubt_stand_ins(Source& source, const Contents& contents, const ReadOptions& options);

}  // namespace domp::io
