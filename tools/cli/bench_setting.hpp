// The settings that `domp bench` compares: each a name, and options of `domp solve`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command.hpp"

namespace domp::cli {

struct BenchSetting {
  std::string name;
  Arguments arguments{};             ///< the options that all settings share, overridden by its own
  std::vector<std::string> words{};  ///< the same, as a command line

  std::optional<double> time_limit{};

  /// What to type in a shell to run this setting on the file.
  [[nodiscard]] std::string command(const std::string& file) const;
};

/// One for each --setting, or else one called "default". A bad option throws InputError here, before any run.
[[nodiscard]] std::vector<BenchSetting> read_settings(const Arguments& arguments);

}  // namespace domp::cli
