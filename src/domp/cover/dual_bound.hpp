// A quick proof that a set cover has no solution, from approximate duals of its LP.
#pragma once

#include "bnc/monitor.hpp"
#include "domp/common/set_cover.hpp"

namespace domp::cover {

/// True is a proof; false proves nothing. It takes a bounded number of passes over the matrix, where the
/// simplex method takes minutes on thousands of rows. The cover must not be refuted already.
[[nodiscard]] bool duals_refute(const SetCover& cover, const bnc::Monitor& monitor);

}  // namespace domp::cover
