// Changes to the rows and columns of what was read.
#pragma once

#include "io/read/contents.hpp"

namespace domp::io {

/// Swaps the clients and the sites. The weights stay, since they are given for the clients to be.
void transpose(Source& source, Contents& contents);

/// Removes the clients without any cost, warns of them, and returns their ids.
[[nodiscard]] std::vector<std::string> remove_unreachable(Source& source, Contents& contents);

}  // namespace domp::io
