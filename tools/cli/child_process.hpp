// Runs this program again as a process of its own, so that a crash or a hang there costs one run only.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace domp::cli {

struct ChildOutcome {
  std::string output;
  std::string log;
  int exit_code = 0;
  int signal = 0;        ///< that ended the child, or 0
  bool overran = false;  ///< it was killed at the deadline
  int interruption = 0;  ///< SIGINT or SIGTERM if this process got one meanwhile; the child was killed
  double seconds = 0;
  double cpu_seconds = 0;
};

/// The first word is the name by which this program was started. The calling process must have one thread.
[[nodiscard]] ChildOutcome run_child(std::vector<std::string> words, std::optional<double> deadline_seconds);

}  // namespace domp::cli
