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
  kName,
  kIndex,  ///< the row numbers of R or pandas
  kX,
  kY,
  kLatitude,
  kLongitude,
};

/// Letter case, spaces, punctuation and a unit in brackets make no difference.
[[nodiscard]] Role role_of(std::string_view name);

/// Whether such a column holds labels, and never numbers to compute with.
[[nodiscard]] bool is_label(Role role);

}  // namespace domp::io
