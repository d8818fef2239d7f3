// Files that are no text: what they are, and how to convert them.
#pragma once

#include <string>
#include <string_view>

namespace domp::io {

/// By the first bytes; empty for any other file.
[[nodiscard]] std::string advice_on_binary(std::string_view bytes);

/// For a layer that GDAL reads. `kind` is "a shapefile" or the like, and `path` is how GDAL names the file.
[[nodiscard]] std::string advice_on_layer(std::string_view kind, std::string_view path = "FILE");

}  // namespace domp::io
