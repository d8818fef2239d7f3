// The files that hold options and sites rather than an instance.
#pragma once

#include <string>
#include <vector>

#include "io/outcome.hpp"
#include "io/read/source.hpp"

namespace domp::io {

/// Lines of `name = value`, a JSON object of them, or a JSON result. The names are not checked here.
[[nodiscard]] std::vector<Setting> read_config(const Source& source);

/// The sites of a JSON result, or a plain list of ids, as find_sites() takes them.
[[nodiscard]] std::string read_site_list(const Source& source);

}  // namespace domp::io
