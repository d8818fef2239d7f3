// Points in the well-known text of GIS programs: POINT (x y), with PostGIS's SRID=4326; in front or not.
#pragma once

#include <optional>
#include <string_view>

#include "io/dataset.hpp"

namespace domp::io {

struct WktPoint {
  Point point;
  double z = 0;
  bool is_wgs84 = false;  ///< it says so itself
};

/// Also takes a third coordinate, a measure, and a MULTIPOINT of one point.
[[nodiscard]] std::optional<WktPoint> parse_wkt_point(std::string_view cell);

/// Whether the cell begins as any geometry does.
[[nodiscard]] bool is_wkt(std::string_view cell);

}  // namespace domp::io
