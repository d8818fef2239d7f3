// An instance together with what its file says beyond the numbers: ids, coordinates, and how it was read.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "domp/instance.hpp"

namespace domp::io {

using Point = Location;

/// Whether the point is a longitude and a latitude. Some sources count eastwards all the way round.
[[nodiscard]] constexpr bool is_on_earth(Point point) {
  return point.x >= -360 && point.x <= 360 && point.y >= -90 && point.y <= 90;
}

struct Coordinates {
  bool geographic = false;
  std::vector<Point> clients;
  std::vector<Point> sites;
};

/// Ids and notes are valid UTF-8, but come from the user: a writer escapes them.
struct Dataset {
  Instance instance;                         ///< its costs are already multiplied by the client weights
  std::string name{};                        ///< the path as it was given, or "standard input"
  std::string format{};                      ///< as --format takes it
  std::string lambda{};                      ///< the --lambda in force, or "file" for the file's own weights
  std::vector<std::string> client_ids{};     ///< one per client, distinct
  std::vector<std::string> site_ids{};       ///< one per site, distinct
  std::vector<std::string> site_labels{};    ///< empty, or a descriptive name per site, which may repeat
  std::vector<double> cost_factors{};        ///< empty, or one per client
  std::optional<Coordinates> coordinates{};  ///< of every client and site
  std::vector<std::string> notes{};          ///< how the file was read, one line of the log each
  std::vector<std::string> warnings{};       ///< doubts about the reading, which the user must see
  std::vector<std::string> unreachable_clients{};  ///< the ids that --skip-unreachable left out
  std::optional<double> within{};                  ///< the instance's costs say who is not within this
  /// The costs as the file gives them, if those of the instance no longer tell them.
  std::optional<Instance> journeys{};
};

/// The end of a message on an unserved client: the clients that no site reaches, and the option that leaves
/// them out. Empty if there are none.
[[nodiscard]] std::string advice_on_unreachable(const Dataset& dataset);

/// The first client that has people, and no site in the solution.
[[nodiscard]] std::optional<int> unserved_client(const Instance& instance, const Solution& solution);

/// The sites of a comma-separated list of ids, in its order; an id that holds a comma goes in double quotes.
/// An unknown or repeated id throws an InputError that names `option`.
[[nodiscard]] std::vector<int> find_sites(const Dataset& dataset, std::string_view ids,
                                          std::string_view option);

}  // namespace domp::io
