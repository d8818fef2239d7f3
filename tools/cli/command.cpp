#include "command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "domp/error.hpp"
#include "io/text.hpp"

namespace domp::cli {
namespace {

constexpr std::array kCommonOptions = {
    "-p",        "--lambda", "--sites",      "--demand-column", "--within",  "--coverage", "--weight-column",
    "--open",    "--closed", "--time-limit", "--method",        "--threads", "--json",     "--assignments",
    "--geojson", "--report", "--quiet"};
/// A help with no more parameters fits on a screen as it is.
constexpr std::size_t kShortHelp = 16;

}  // namespace

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  return values_.at(name).back();
}

std::optional<double> Arguments::number(const std::string& name) const {
  const std::optional<std::string> word = text(name);
  if (!word) return std::nullopt;
  if (const std::optional<double> value = io::parse_number(*word)) return value;
  throw InputError(fmt::format("{} is {}, but must be a number", name, io::quote(*word)));
}

std::optional<std::int64_t> Arguments::integer(const std::string& name, std::int64_t least,
                                               std::int64_t most) const {
  const std::optional<std::string> word = text(name);
  if (!word) return std::nullopt;
  const std::optional<std::int64_t> value = io::parse_integer(*word);
  if (value && *value >= least && *value <= most) return value;
  throw InputError(fmt::format("{} is {}, but must be a whole number between {} and {}", name,
                               io::quote(*word), least, most));
}

std::vector<Parameter> in_help_order(const Command& command) {
  std::vector<Parameter> parameters = command.parameters;
  if (parameters.size() <= kShortHelp) return parameters;
  // A command's own options, which have no group, are among its common ones.
  const auto rank = [](const Parameter& parameter) {
    if (!parameter.name.starts_with('-')) return std::ptrdiff_t{-2};
    if (parameter.group == Parameter().group && parameter.name != "--config") return std::ptrdiff_t{-1};
    return std::find(kCommonOptions.begin(), kCommonOptions.end(), parameter.name) - kCommonOptions.begin();
  };
  std::stable_sort(parameters.begin(), parameters.end(),
                   [&](const Parameter& left, const Parameter& right) { return rank(left) < rank(right); });
  for (Parameter& parameter : parameters) {
    if (rank(parameter) < std::ssize(kCommonOptions)) parameter.group = Parameter().group;
  }
  return parameters;
}

void check_value(const Parameter& parameter, const std::string& value) {
  // An unset variable of a script must not pass for the default. A list of ids may well be empty.
  if (value.empty() && parameter.value != "IDS") throw InputError(parameter.name + " is empty");
  const bool is_flag = parameter.name.starts_with('-') && parameter.value.empty();
  const std::vector<std::string> choices =
      is_flag ? std::vector<std::string>{"true", "false"} : parameter.choices;
  if (choices.empty() || std::find(choices.begin(), choices.end(), value) != choices.end()) return;
  throw InputError(fmt::format("{} is {}; the valid values are {}", parameter.name, io::quote(value),
                               io::join(choices, ", ")));
}

}  // namespace domp::cli
