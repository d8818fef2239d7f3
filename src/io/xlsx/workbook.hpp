// Excel's .xlsx workbooks.
#pragma once

#include <string>

#include "io/read/source.hpp"

namespace domp::io {

/// The sheet that `choice` names or numbers, else the only visible one with a value. The text of `source` is
/// a zip archive; one that is no workbook fails with advice.
[[nodiscard]] TableText read_workbook(const Source& source, const SheetChoice& choice);

}  // namespace domp::io
