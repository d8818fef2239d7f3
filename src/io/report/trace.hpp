// The lines of a trace: one JSON object for each node or event, with its line break.
#pragma once

#include <string>

#include "domp/solve.hpp"
#include "io/dataset.hpp"

namespace domp::io {

[[nodiscard]] std::string trace_start(const Dataset& dataset);
[[nodiscard]] std::string trace_line(const Dataset& dataset, const Progress& progress);
[[nodiscard]] std::string trace_line(const NodeReport& node);
[[nodiscard]] std::string trace_end(const Result& result);

}  // namespace domp::io
