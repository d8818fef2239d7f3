// A search for a question of its own, which may run inside one of a solve's workers.
#pragma once

#include <cstdint>

#include "bnc/search.hpp"

namespace domp::bnc {

/// Like search(), on threads of its own, and for about `most_nodes` at most. It ends when the solve's monitor
/// is stopped, and its nodes count there, but it is not traced, saved or shared. Returns their number.
std::int64_t search_aside(const Goal& goal, Formulation formulation, Settings settings,
                          Scoreboard& scoreboard, Monitor& solve, double most_nodes, int threads = 1);

}  // namespace domp::bnc
