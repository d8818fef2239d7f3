#include "search_options.hpp"

#include <fmt/format.h>

#include "config.hpp"
#include "io/text.hpp"

namespace domp::cli {

void add_search_parameters(Command& command) {
  add_config_parameter(command);
  for (const OptionDescription& option : describe_options({})) {
    Parameter parameter{"--" + option.name, "", option.help, "Search"};
    if (!parameter.help.ends_with('.')) parameter.help += '.';
    if (!option.is_flag) {
      parameter.value = option.choices.empty() ? "VALUE" : "NAME";
      if (!option.choices.empty())
        parameter.help += fmt::format(" One of: {}.", io::join(option.choices, ", "));
      parameter.help += fmt::format(" Default: {}.", option.value);
    }
    command.parameters.push_back(std::move(parameter));
  }
}

Options search_options(const Arguments& arguments) {
  Options options;
  for (const OptionDescription& option : describe_options({})) {
    if (const auto value = arguments.text("--" + option.name)) set_option(options, option.name, *value);
  }
  return options;
}

}  // namespace domp::cli
