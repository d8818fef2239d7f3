// The report's charts of the bounds, the journeys and the sorted costs.
#pragma once

#include <span>
#include <string>

#include "domp/result.hpp"
#include "io/journeys.hpp"
#include "io/report/history.hpp"

namespace domp::io {

/// The objective, the bound and the gap over time, with the phases behind them; empty if there is neither
/// value.
[[nodiscard]] std::string bounds_plot(const History& history, const Result& result);

/// The share whose journey is at most so long. `sorted` is from sorted_journeys().
[[nodiscard]] std::string journeys_plot(std::span<const Payment> sorted, const Journeys& journeys);

/// The people's costs from the cheapest to the dearest, over the weights that multiply them.
[[nodiscard]] std::string sorted_costs_plot(const Instance& instance, const Solution& solution);

}  // namespace domp::io
