// What a run has to tell, in the form that every writer takes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "domp/result.hpp"
#include "io/dataset.hpp"

namespace domp::io {

/// An option by its name without the dashes, as a configuration file or a result gives it.
struct Setting {
  std::string name;
  std::string value;
  std::string_view place{};  ///< where a file gives it
  bool is_recorded = false;  ///< it comes from a result, and so only repeats a run
};

/// What --coverage asked for, and what is proved of it.
struct Coverage {
  double percent = 0;
  int fewest_possible = 0;  ///< no fewer sites cover that share
};

/// A result with all that is needed to write it.
struct Outcome {
  const Dataset* dataset = nullptr;  ///< null if the run stopped while reading
  Result result{};
  bool evaluated = false;  ///< the sites were given, so there was no search
  double reading_seconds = 0;
  std::vector<Setting> problem_settings{};  ///< the options that the user gave for the problem
  std::vector<std::string> warnings{};      ///< distinct, in the order in which they came
  std::optional<Coverage> coverage{};

  [[nodiscard]] std::string_view status() const;
  /// The solution, if it serves every client.
  [[nodiscard]] const Solution* solution() const;
  /// Why the problem is infeasible, in the user's own ids; else empty.
  [[nodiscard]] std::string message() const;
};

}  // namespace domp::io
