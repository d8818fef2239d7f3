// Text and numbers as they appear in HTML and SVG.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace domp::io {

/// Safe as the text of an element and as a quoted attribute.
[[nodiscard]] std::string escape_markup(std::string_view text);

/// Whole numbers in full with thousands separators, others to `digits` significant digits, and a dash for
/// none.
[[nodiscard]] std::string readable(std::optional<double> value, int digits = 9);

/// One of ten colours that stay apart on white; they repeat.
[[nodiscard]] std::string_view series_colour(std::size_t index);

}  // namespace domp::io
