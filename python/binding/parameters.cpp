#include "parameters.hpp"

#include <algorithm>

#include "cli/config.hpp"
#include "cli/problem_options.hpp"
#include "cli/search_options.hpp"
#include "domp/error.hpp"

namespace domp::python {

cli::Command solve_parameters() {
  cli::Command command;
  cli::add_problem_parameters(command);
  cli::add_search_parameters(command);
  // No table carries these out, so Job does. An option that it would ignore must not be listed.
  cli::Command solve = cli::solve_command();
  for (const char* name :
       {"--coverage", "--start", "--debug-solution", "--json", "--assignments", "--geojson", "--report",
        "--trace", "--quiet", "--checkpoint", "--checkpoint-interval", "--resume"}) {
    command.parameters.push_back(cli::parameter_named(solve, name));
  }
  return command;
}

cli::Arguments arguments_of(const Settings& settings) {
  const cli::Command command = solve_parameters();
  cli::Arguments arguments;
  for (const auto& setting : settings) {
    const auto parameter = std::find_if(command.parameters.begin(), command.parameters.end(),
                                        [&](const auto& known) { return known.name == setting.first; });
    if (parameter == command.parameters.end()) throw InputError("unknown option " + setting.first);
    cli::check_value(*parameter, setting.second);
    const bool is_off = parameter->value.empty() && setting.second == "false";
    if (!is_off) arguments.set(setting.first, {setting.second});
  }
  cli::merge_config(command, arguments);
  return arguments;
}

}  // namespace domp::python
