// Times the plug-ins of any formulation at its root.
#pragma once

#include <benchmark/benchmark.h>

#include "bnc/formulation.hpp"

namespace domp::micro {

/// All its separators, at the optimum of its LP.
void time_separation(benchmark::State& timer, const bnc::Formulation& formulation);

/// All its propagators, after one site has been opened, as in a branch.
void time_propagation(benchmark::State& timer, const bnc::Formulation& formulation, int sites, double cutoff);

}  // namespace domp::micro
