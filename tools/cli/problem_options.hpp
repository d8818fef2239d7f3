// The options that say what the problem is, shared by every command that reads one.
#pragma once

#include <string>

#include "command.hpp"
#include "io/dataset.hpp"

namespace domp::cli {

/// Adds -p, --lambda, --open, --closed and the options of the readers, but not the file itself.
void add_problem_parameters(Command& command);

/// Reads the file at `path`, or standard input for "-", and applies those options.
[[nodiscard]] io::Dataset load_problem(const std::string& path, const Arguments& arguments);

}  // namespace domp::cli
