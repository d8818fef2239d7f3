// GeoJSON (RFC 7946) as a table: a row per feature, a column per property, and the geometry as WKT.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/csv/roles.hpp"
#include "io/read/formats.hpp"
#include "io/read/json_text.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr std::size_t kMostProperties = 2000;

/// RFC 7946 has longitude and latitude only, but GDAL still names any other system in a member `crs`.
bool is_wgs84(const nlohmann::json& collection) {
  const std::string name = text_of(member_of(member_of(member_of(collection, "crs"), "properties"), "name"));
  return name.empty() || name.ends_with("CRS84") || name.ends_with(":4326");
}

/// Of a shape that is no point, the type is enough for the message that refuses it.
std::string geometry_text(const nlohmann::json& geometry, bool on_globe) {
  const std::string type = text_of(member_of(geometry, "type"));
  const nlohmann::json* position = &member_of(geometry, "coordinates");
  if (type == "MultiPoint" && position->is_array() && position->size() == 1) {
    position = &position->front();
  } else if (type != "Point") {
    return type.empty() ? "null" : type + " (...)";
  }
  std::vector<std::string> numbers;
  for (const nlohmann::json& number : *position) numbers.push_back(text_of(number));
  return fmt::format("{}POINT ({})", on_globe ? "SRID=4326;" : "", join(numbers, " "));
}

/// The names of all properties, sorted.
std::vector<std::string> property_names(const Source& source, const nlohmann::json& features) {
  std::set<std::string> seen;
  for (const nlohmann::json& feature : features) {
    const nlohmann::json& properties = member_of(feature, "properties");
    if (!properties.is_object()) continue;
    for (const auto& property : properties.items()) seen.insert(property.key());
    if (seen.size() > kMostProperties)
      source.fail(fmt::format("the features exceed the limit of {} properties", kMostProperties));
  }
  return {seen.begin(), seen.end()};
}

/// A feature's own id is often just its row number, so a property that names the point comes first.
std::string_view name_for_ids(const std::vector<std::string>& properties) {
  const bool named = std::any_of(properties.begin(), properties.end(), [](const std::string& name) {
    const Role role = role_of(name);
    return role == Role::kId || role == Role::kName || role == Role::kClient || role == Role::kSite;
  });
  return named ? "feature_id" : "id";
}

}  // namespace

bool is_json(const Source& source) {
  const std::string_view text = trim(source.text());
  if (source.is_table() || text.empty()) return false;
  const std::string_view inside = trim(text.substr(1));
  if (text.front() == '[') return inside.starts_with('[') || inside.starts_with('{');
  return text.front() == '{' && (inside.starts_with('"') || inside.starts_with('}'));
}

bool is_geojson(const Source& source) {
  return is_json(source) && source.text().find("\"Feature") != std::string_view::npos;
}

TableText read_features(const Source& source) {
  nlohmann::json collection = parse_object(source);
  const bool on_globe = is_wgs84(collection);
  if (member_of(collection, "type") == "Feature")
    collection = {{"features", nlohmann::json::array({std::move(collection)})}};
  const nlohmann::json& features = member_of(collection, "features");
  if (!features.is_array() || features.empty())
    source.fail("the JSON has no list `features` with a GeoJSON feature in it");
  const std::vector<std::string> names = property_names(source, features);
  const bool has_ids = std::all_of(features.begin(), features.end(), [](const nlohmann::json& feature) {
    return !member_of(feature, "id").is_null();
  });

  TableText table{.of_features = true, .has_decimal_points = true};
  const auto add = [&](std::string_view cell, char end) { table.append(source, table_cell(cell) + end); };
  for (const std::string& name : names) add(name, '\t');
  if (has_ids) add(name_for_ids(names), '\t');
  add("geometry", '\n');
  for (const nlohmann::json& feature : features) {
    const nlohmann::json& properties = member_of(feature, "properties");
    for (const std::string& name : names) add(text_of(member_of(properties, name.c_str())), '\t');
    if (has_ids) add(text_of(member_of(feature, "id")), '\t');
    add(geometry_text(member_of(feature, "geometry"), on_globe), '\n');
  }
  return table;
}

}  // namespace domp::io
