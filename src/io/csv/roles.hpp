// What a column's name says about its content.
#pragma once

#include <string_view>

namespace domp::io {

enum class Role {
  kOther,
  kClient,
  kSite,
  kOrigin,       ///< the client, but only beside a destination
  kDestination,  ///< the site, but only beside an origin
  kCost,
  kWeight,
  kId,
  kKey,  ///< an id of something, such as OBJECTID or tract_id
  kName,
  kIndex,  ///< the row numbers of R or pandas
  kX,
  kY,
  kZ,
  kLatitude,
  kLongitude,
  kGeometry,  ///< WKT, which its values show
  kSkipped,   ///< by --skip-columns
};

/// Letter case, spaces, punctuation and a unit in brackets make no difference.
[[nodiscard]] Role role_of(std::string_view name);

/// The role of the first word alone, as in "Depot 3" or "site / client".
[[nodiscard]] Role leading_role(std::string_view name);

/// Whether two names differ just as "lat" and "lon" do, as in INTPTLAT and INTPTLONG, or latitud and
/// longitud.
[[nodiscard]] bool are_globe_twins(std::string_view latitude, std::string_view longitude);
/// Likewise for the words x and y, as in utm_x and utm_y, in either order.
[[nodiscard]] bool are_plane_twins(std::string_view first, std::string_view second);

/// What a spreadsheet has beside its costs.
enum class Margin {
  kNone,
  kSums,
  kAttribute,  ///< of the sites or the clients, such as a capacity
  kStatistic,  ///< such as "Max", which may be a name too
};

[[nodiscard]] Margin margin_named(std::string_view name);

/// Whether such a column holds labels, and never numbers to compute with.
[[nodiscard]] bool is_label(Role role);

}  // namespace domp::io
