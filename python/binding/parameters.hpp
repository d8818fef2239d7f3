// The options of the Python package: those of `domp solve`, from the command's own tables.
#pragma once

#include <map>
#include <string>

#include "cli/command.hpp"

namespace domp::python {

/// Values as the command line writes them, by the names that it gives them: {"--time-limit", "60"}.
using Settings = std::map<std::string, std::string>;

[[nodiscard]] cli::Command solve_parameters();

/// Checks the settings, and merges those of --config. Throws InputError.
[[nodiscard]] cli::Arguments arguments_of(const Settings& settings);

}  // namespace domp::python
