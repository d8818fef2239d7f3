#include "io/read/config.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/json.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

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

bool is_json(const Source& source) { return trim(source.text()).starts_with('{'); }

}  // namespace

std::vector<Setting> read_config(const Source& source) {
  std::vector<Setting> settings = is_json(source) ? settings_from_json(source) : settings_from_lines(source);
  for (Setting& setting : settings) {
    setting.name = lower(setting.name);
    setting.name.erase(0, setting.name.find_first_not_of('-'));
    std::replace(setting.name.begin(), setting.name.end(), '_', '-');
  }
  return settings;
}

std::string read_site_list(const Source& source) {
  return is_json(source) ? sites_from_json(source) : std::string(source.text());
}

}  // namespace domp::io
