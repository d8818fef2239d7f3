// The JSON result, and reading parts of it back.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/outcome.hpp"
#include "io/read/source.hpp"

namespace domp::io {

[[nodiscard]] std::string result_json(const Outcome& outcome);
/// One object that holds the results of a sweep, each as result_json() gave it.
[[nodiscard]] std::string sweep_json(std::span<const std::string> results);

/// With its quotes.
[[nodiscard]] std::string json_string(std::string_view text);

/// The `settings` of a result, or else the members of the object itself.
[[nodiscard]] std::vector<Setting> settings_from_json(const Source& source);
/// The `open_sites` of a result, as find_sites() takes them.
[[nodiscard]] std::string sites_from_json(const Source& source);

}  // namespace domp::io
