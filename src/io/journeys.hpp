// The figures by which a planner compares plans: how far people travel, and how unequally.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "domp/payment.hpp"
#include "io/dataset.hpp"
#include "io/text.hpp"

namespace domp::io {

/// They are in the costs that the file gives, whatever --within and --weight-column make of those. All but
/// the last three leave out those who have no route to an open site.
struct Journeys {
  /// What is counted: "person" with demands, else "weight" with client weights, else "client".
  std::string_view per;
  double count = 0;  ///< of those, with or without a route
  double mean = 0;
  double median = 0;         ///< the shortest journey that half of them do not exceed
  double percentile_90 = 0;  ///< likewise
  double worst_tenth = 0;    ///< the mean of the tenth who travel furthest
  double worst = 0;
  std::optional<double> gini;  ///< from 0, all alike, towards 1; nothing if a journey is negative
  std::optional<double> within;
  std::optional<double> share_within;  ///< from 0 to 1
  double without_route = 0;
};

/// The journeys of those who count, ascending; kMissing without a route. Their `people` add up exactly.
[[nodiscard]] std::vector<Payment> sorted_journeys(const Dataset& dataset, const Solution& solution);

/// Nothing if nobody who counts has a route.
[[nodiscard]] std::optional<Journeys> journeys_of(const Dataset& dataset, const Solution& solution);

/// A figure for reading.
struct Figure {
  std::string name;
  std::string value;
};

/// The same figures in the same order for every plan of one dataset, and then those without a route, if any.
/// `show` writes a journey to so many digits.
[[nodiscard]] std::vector<Figure> shown_figures(
    const Journeys& journeys, const std::function<std::string(double, int)>& show = format_number);
/// "per person", "per unit of weight" or "per client".
[[nodiscard]] std::string shown_unit(const Journeys& journeys);
/// In percent. Only all is shown as 100%, and only none as 0%.
[[nodiscard]] std::string shown_share(double share);

}  // namespace domp::io
