#include "command.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domp/error.hpp"
#include "io/text.hpp"

namespace domp::cli {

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
