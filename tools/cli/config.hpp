// Options from a file.
#pragma once

#include "command.hpp"

namespace domp::cli {

void add_config_parameter(Command& command);

/// Adds the options of the file that --config names, if any, unless the command line gives them too.
void merge_config(const Command& command, Arguments& arguments);

}  // namespace domp::cli
