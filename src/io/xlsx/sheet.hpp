// The cells of one worksheet (ECMA-376, part 1, section 18.3).
#pragma once

#include <string>
#include <vector>

#include "io/xlsx/package.hpp"

namespace domp::io {

/// What a cell's format makes of its number. Durations and dates are stored in days.
enum class CellStyle { kNumber, kDuration, kDate };

/// What the cells refer to by number.
struct SharedParts {
  std::vector<std::string> strings;
  std::vector<CellStyle> styles;
};

/// Either name may be empty, if the workbook has no such part.
[[nodiscard]] SharedParts read_shared_parts(const Package& package, const std::string& strings,
                                            const std::string& styles);

/// A line for each row, empty ones included. The text is empty if no cell has a value.
[[nodiscard]] TableText read_sheet(const Package& package, const std::string& part, const std::string& title,
                                   const SharedParts& shared);

}  // namespace domp::io
