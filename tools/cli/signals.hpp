// SIGINT and SIGTERM ask the run to stop and write its result; a second SIGINT ends the process at once.
#pragma once

#include <atomic>

namespace domp::cli {

void catch_signals();

/// Set by the first of those signals.
[[nodiscard]] const std::atomic<bool>& stop_requested();

/// 130 or 143 after a signal, else `otherwise`.
[[nodiscard]] int exit_code_after_signal(int otherwise);

}  // namespace domp::cli
