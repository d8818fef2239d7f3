// A local search for set covers that weights the rows which stay uncovered.
#pragma once

#include <cstdint>
#include <memory>

#include "bnc/monitor.hpp"
#include "domp/common/set_cover.hpp"

namespace domp::heuristics {

[[nodiscard]] std::unique_ptr<CoverHeuristic> make_weighting(std::uint64_t seed, bnc::Monitor& monitor);

}  // namespace domp::heuristics
