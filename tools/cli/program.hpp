// What every program of the project does around its commands.
#pragma once

#include <functional>

namespace domp::cli {

/// Call it before any thread starts.
void prepare_process();

/// Runs the work, and turns an exception into a message and its code.
[[nodiscard]] int exit_code_of(const std::function<int()>& work);

}  // namespace domp::cli
