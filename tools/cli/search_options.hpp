// The options of the search. The library describes them, so none is listed here.
#pragma once

#include "command.hpp"
#include "domp/options.hpp"

namespace domp::cli {

/// Adds --config and every option of describe_options().
void add_search_parameters(Command& command);

/// The defaults, overridden by the arguments, into which dispatch() has merged --config.
[[nodiscard]] Options search_options(const Arguments& arguments);

}  // namespace domp::cli
