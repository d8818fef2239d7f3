// Numbers as spreadsheets write them: 1234.5, 1234,5, 1,234.5, 1.234,5 or 1 234,5.
#pragma once

#include <optional>
#include <string_view>

namespace domp::io {

/// `decimal` is '.' or ','. Any other mark must set off groups of exactly three digits.
[[nodiscard]] std::optional<double> parse_numeral(std::string_view cell, char decimal);

/// Whether the cell is a number under either decimal mark, or a duration.
[[nodiscard]] bool is_numeral(std::string_view cell);

/// Whether the cell is neither a number, nor a missing value, nor a dash.
[[nodiscard]] bool is_text(std::string_view cell);

/// The decimal mark, if the cell is a number under just one of them; 1,234 and 12 tell nothing.
[[nodiscard]] std::optional<char> decimal_mark_of(std::string_view cell);

}  // namespace domp::io
