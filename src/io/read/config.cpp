#include "io/read/config.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/json_text.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// Far more than the options; each setting is searched for in the text, to name its line.
constexpr std::size_t kMostSettings = 1000;

/// As the command line gives it; a list is one of site ids.
std::string option_text(const Source& source, const nlohmann::json& value, std::string_view place) {
  const auto word = [&](const nlohmann::json& item) {
    if (item.is_structured()) source.fail(place, "the value must be a word, a number or a list of ids");
    return item.is_null() ? "none" : text_of(item);
  };
  if (!value.is_array()) return word(value);
  std::vector<std::string> ids;
  for (const nlohmann::json& item : value) ids.push_back(csv_quoted(word(item)));
  return join(ids, ",");
}

std::vector<Setting> settings_from_json(const Source& source) {
  const nlohmann::json object = parse_object(source);
  const bool is_result = object.contains("settings");
  const nlohmann::json& members = is_result ? object["settings"] : object;
  if (!members.is_object()) source.fail("`settings` must be an object");
  if (members.size() > kMostSettings) source.fail("it has more settings than there are options");
  const std::string_view text = source.text();
  const std::size_t from = is_result ? text.find("\"settings\"") : 0;
  std::vector<Setting> settings;
  for (const auto& member : members.items()) {
    const std::size_t at = text.find('"' + member.key() + '"', from);
    const std::string_view place = text.substr(at == std::string_view::npos ? 0 : at);
    settings.push_back({member.key(), option_text(source, member.value(), place), place, is_result});
  }
  return settings;
}

std::string sites_from_json(const Source& source) {
  const nlohmann::json object = parse_object(source);
  const auto sites = object.find("open_sites");
  if (sites == object.end() || !sites->is_array()) source.fail("it is not a result with `open_sites`");
  return option_text(source, *sites, source.text());
}

/// Without its quotes, or without a comment after it.
std::string_view config_value(std::string_view text) {
  text = trim(text);
  if (text.starts_with('"') || text.starts_with('\'')) {
    const std::size_t close = text.find(text.front(), 1);
    const std::string_view after = close == std::string_view::npos ? text : trim(text.substr(close + 1));
    if (after.empty() || after.starts_with('#')) return text.substr(1, close - 1);
  }
  return trim(text.substr(0, std::min(text.find(" #"), text.find("\t#"))));
}

std::vector<Setting> settings_from_lines(const Source& source) {
  std::vector<Setting> settings;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view line = trim(take_line(rest));
    if (line.empty() || line.starts_with('#') || line.starts_with(';') || line.starts_with('[')) continue;
    const std::string_view name = line.substr(0, line.find_first_of("=: \t"));
    std::string_view value = trim(line.substr(name.size()));
    const bool is_flag = value.empty() || value.starts_with('#');
    if (value.starts_with('=') || value.starts_with(':')) value.remove_prefix(1);
    if (name.empty()) source.fail(line, "a line must read `name = value`");
    settings.push_back({std::string(name), is_flag ? "true" : std::string(config_value(value)), line});
  }
  return settings;
}

bool opens_object(const Source& source) { return trim(source.text()).starts_with('{'); }

}  // namespace

std::vector<Setting> read_config(const Source& source) {
  std::vector<Setting> settings =
      opens_object(source) ? settings_from_json(source) : settings_from_lines(source);
  for (Setting& setting : settings) {
    setting.name = lower(setting.name);
    setting.name.erase(0, setting.name.find_first_not_of('-'));
    std::replace(setting.name.begin(), setting.name.end(), '_', '-');
  }
  return settings;
}

std::string read_site_list(const Source& source) {
  return opens_object(source) ? sites_from_json(source) : std::string(source.text());
}

}  // namespace domp::io
