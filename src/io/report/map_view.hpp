// The map of a solution, drawn from the coordinates alone, so that it needs no network.
#pragma once

#include <string>

#include "io/dataset.hpp"

namespace domp::io {

/// HTML with the clients, the sites and the links between them. The dataset must have coordinates.
/// The k-th open site and its clients take series_colour(k).
[[nodiscard]] std::string map_view(const Dataset& dataset, const Solution& solution);

}  // namespace domp::io
