// Divides the rows of a set cover into compact districts, without knowing where anything is.
#pragma once

#include <span>
#include <vector>

#include "domp/common/set_cover.hpp"

namespace domp::cover {

/// At most `count` lists of rows, none empty, each with about the same sum of the prices.
[[nodiscard]] std::vector<std::vector<int>> divide_rows(const SetCover& cover, std::span<const float> prices,
                                                        int count);

}  // namespace domp::cover
