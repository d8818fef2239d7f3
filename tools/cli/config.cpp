#include "config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "domp/error.hpp"
#include "domp/options.hpp"
#include "io/read/config.hpp"
#include "io/text.hpp"

namespace domp::cli {
namespace {

bool is_search_option(const std::string& name) {
  const std::vector<OptionDescription> options = describe_options({});
  return std::any_of(options.begin(), options.end(), [&](const auto& option) { return option.name == name; });
}

/// Null for an option of `solve` that this command has no use for, so that one file serves all commands.
const Parameter* find_parameter(const Command& command, const std::string& name) {
  std::vector<std::string> names;
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.name.starts_with('-') || parameter.name == "--config") continue;
    names.push_back(parameter.name.substr(parameter.name.find_first_not_of('-')));
    if (names.back() == name) return &parameter;
  }
  if (io::is_one_of(name, "start coverage checkpoint checkpoint-interval resume") || is_search_option(name))
    return nullptr;
  throw InputError(
      fmt::format("unknown option {}; the valid ones are {}", io::quote(name), io::join(names, ", ")));
}

void merge_setting(const Command& command, const io::Setting& setting, Arguments& arguments) {
  const Parameter* parameter = find_parameter(command, setting.name);
  if (parameter == nullptr) return;
  std::string value = setting.value;
  if (parameter->value.empty()) {
    if (io::is_one_of(io::lower(value), "true yes on 1")) value = "true";
    if (io::is_one_of(io::lower(value), "false no off 0")) return;
  }
  check_value(*parameter, value);
  if (Options trial; is_search_option(setting.name)) set_option(trial, setting.name, value);
  if (arguments.has(parameter->name)) return;
  arguments.set(parameter->name, {value});
  if (setting.is_recorded) arguments.mark_recorded(parameter->name);
}

}  // namespace

void add_config_parameter(Command& command) {
  command.parameters.push_back(
      {"--config", "FILE",
       "Options from a file of `name = value` lines, or from a JSON result, which repeats "
       "its run. The command line overrides them."});
}

void merge_config(const Command& command, Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("--config");
  if (!path) return;
  io::Watch watch;
  const io::Source source = io::Source::load(*path, watch);
  std::set<std::string> seen;
  for (const io::Setting& setting : io::read_config(source)) {
    if (!seen.insert(setting.name).second)
      source.fail(setting.place, io::quote(setting.name) + " is given twice");
    try {
      merge_setting(command, setting, arguments);
    } catch (const InputError& error) {
      source.fail(setting.place, error.what());
    }
  }
}

}  // namespace domp::cli
