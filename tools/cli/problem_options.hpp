// The options that say what the problem is, shared by every command that reads one.
#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "io/dataset.hpp"
#include "io/outcome.hpp"
#include "io/read/watch.hpp"

namespace domp::cli {

/// The positional FILE.
void add_file_parameter(Command& command);

/// Adds -p, --lambda, --open, --closed and the options of the readers, but not the file itself.
void add_problem_parameters(Command& command);

/// The parameter of that name, for a command that gives it another meaning.
[[nodiscard]] Parameter& parameter_named(Command& command, const std::string& name);

/// Reads the file at `path`, or standard input for "-", and applies those options.
[[nodiscard]] io::Dataset load_problem(const std::string& path, const Arguments& arguments,
                                       io::Watch watch = {});

/// The sites that `option` lists: ids with commas between them, or @FILE for a list or a JSON result.
[[nodiscard]] std::vector<int> listed_sites(const io::Dataset& dataset, const Arguments& arguments,
                                            const std::string& option);

/// Those of the options that were given, for the result to record.
[[nodiscard]] std::vector<io::Setting> problem_settings(const Arguments& arguments);

}  // namespace domp::cli
