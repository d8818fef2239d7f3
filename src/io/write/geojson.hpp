// The answer as a map layer, for QGIS and its like.
#pragma once

#include <string>

#include "io/outcome.hpp"

namespace domp::io {

/// One collection of features, whose property `kind` is "link", "client" or "site". Needs coordinates.
[[nodiscard]] std::string geojson(const Outcome& outcome);

}  // namespace domp::io
