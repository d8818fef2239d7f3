// The report of a solve: one HTML page that loads nothing else.
#pragma once

#include <string>

#include "io/outcome.hpp"
#include "io/report/history.hpp"

namespace domp::io {

[[nodiscard]] std::string html_report(const Outcome& outcome, const History& history);

}  // namespace domp::io
