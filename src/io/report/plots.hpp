// The report's charts of the bounds and of the sorted costs.
#pragma once

#include <string>

#include "domp/result.hpp"
#include "io/report/history.hpp"

namespace domp::io {

/// The objective, the bound and the gap over time, with the phases behind them; empty if there is neither
/// value.
[[nodiscard]] std::string bounds_plot(const History& history, const Result& result);

/// The clients' costs from the cheapest to the dearest, over the weights that multiply them.
[[nodiscard]] std::string sorted_costs_plot(const Instance& instance, const Solution& solution);

}  // namespace domp::io
