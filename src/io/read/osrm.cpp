// The answer of OSRM's table service, which openrouteservice shares: a row per source, a column per
// destination.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/read/formats.hpp"
#include "io/read/json_text.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// "durations" or "distances".
std::string choose_annotation(const Source& source, const nlohmann::json& answer,
                              const ReadOptions& options) {
  std::vector<std::string> present;
  for (const char* name : {"durations", "distances"}) {
    if (!member_of(answer, name).is_null()) present.emplace_back(name);
  }
  const std::string code = text_of(member_of(answer, "code"));
  if (present.empty() && !code.empty() && code != "Ok") {
    source.fail(fmt::format("the router gave no table, but the error {}: {}", quote(code),
                            quote(text_of(member_of(answer, "message")))));
  }
  if (present.empty())
    source.fail("this JSON is neither GeoJSON nor OSRM's table, which has `durations` or `distances`");
  if (options.cost_column.empty() && present.size() == 1) return present[0];
  const std::string wanted = lower(trim(options.cost_column));
  for (const std::string& name : present) {
    if (name == wanted || name == wanted + 's') return name;
  }
  source.fail(fmt::format("the costs could be the {0}; give --cost-column {0}", join(present, " or ")));
}

/// The places of a list of waypoints; none unless each has one.
std::vector<Point> waypoint_places(const nlohmann::json& waypoints) {
  std::vector<Point> points;
  for (const nlohmann::json& waypoint : waypoints) {
    const nlohmann::json& at = member_of(waypoint, "location");
    if (!at.is_array() || at.size() != 2 || !at[0].is_number() || !at[1].is_number()) return {};
    points.push_back({at[0].get<double>(), at[1].get<double>()});
    if (!is_on_earth(points.back())) return {};
  }
  return points;
}

void read_waypoints(const Source& source, const nlohmann::json& answer, Contents& contents) {
  const auto list = [&](const char* name, std::size_t size) -> const nlohmann::json& {
    const nlohmann::json& waypoints = member_of(answer, name);
    if (waypoints.is_null() || (waypoints.is_array() && waypoints.size() == size)) return waypoints;
    source.fail(fmt::format("`{}` must list the table's {}", name, count_of(size, "waypoint")));
  };
  const nlohmann::json& destinations = list("destinations", contents.site_ids.size());
  Coordinates places{true, waypoint_places(list("sources", contents.client_ids.size())),
                     waypoint_places(destinations)};
  if (!places.clients.empty() && !places.sites.empty()) contents.coordinates = std::move(places);
  std::vector<std::string> streets;
  for (const nlohmann::json& waypoint : destinations) streets.push_back(text_of(member_of(waypoint, "name")));
  if (!join(streets, "").empty()) contents.site_labels = std::move(streets);
}

}  // namespace

Contents read_osrm(Source& source, const ReadOptions& options) {
  const nlohmann::json answer = parse_object(source);
  const std::string name = choose_annotation(source, answer, options);
  const nlohmann::json& rows = answer[name];
  const std::string_view place =
      source.text().substr(std::min(source.text().find('"' + name + '"'), source.text().size()));
  if (!rows.is_array() || rows.empty() || !rows[0].is_array() || rows[0].empty())
    source.fail(place, fmt::format("`{}` must be a list of rows, each a list of costs", name));
  const std::size_t sites = rows[0].size();
  check_size(source, place, static_cast<std::int64_t>(rows.size()), static_cast<std::int64_t>(sites));

  Contents contents;
  contents.costs = reserve_costs(source, std::min(rows.size() * sites, source.text().size()));
  for (std::size_t client = 0; client < rows.size(); ++client) {
    const auto fail = [&](const std::string& cause) {
      source.fail(place, fmt::format("row {} of `{}` {}", client + 1, name, cause));
    };
    if (!rows[client].is_array() || rows[client].size() != sites)
      fail(fmt::format("must be a list of {}, as the first is", count_of(sites, "cost")));
    for (const nlohmann::json& cell : rows[client]) {
      if (!cell.is_null() && !(cell.is_number() && std::abs(cell.get<double>()) <= kMaxMagnitude))
        fail(fmt::format("has {}, which is no number within ±{}", quote(cell.dump()), kMaxMagnitude));
      contents.costs.push_back(cell.is_null() ? kMissing : cell.get<double>() + 0.0);
    }
    source.watch().advance(sites);
  }
  contents.client_ids = numbered_ids(rows.size());
  contents.site_ids = numbered_ids(sites);
  read_waypoints(source, answer, contents);
  source.note(fmt::format(
      "read as osrm, with its {}; the sources are the clients, the destinations the sites", name));
  return contents;
}

}  // namespace domp::io
