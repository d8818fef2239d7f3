// Probing: trying parts of a domain that are likely to be cut off, and removing those that are.
#pragma once

#include <span>

#include "bnc/worker.hpp"

namespace domp::bnc {

/// One round over the prober's lanes, shared among the workers of the team, and then a new relaxation. The
/// first of them holds the subproblem's relaxation. A team of several runs on the monitor's threads.
void probe(std::span<Worker> team, Subproblem& node);

}  // namespace domp::bnc
