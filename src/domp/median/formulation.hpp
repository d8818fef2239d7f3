// The median method's formulation: a Lagrangian relaxation in place of an LP.
#pragma once

#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "bnc/settings.hpp"
#include "domp/median/centrum_weights.hpp"

namespace domp::median {

/// With `to_the_end`, each relaxation is solved as accurately as it can be, and not only well enough to
/// branch on. The problem and the monitor must outlive the formulation.
[[nodiscard]] bnc::Formulation make_formulation(const Problem& problem, const CentrumWeights& centrum,
                                                bnc::Monitor& monitor, bool to_the_end = false);

/// The strategies that suit it.
[[nodiscard]] bnc::Settings default_settings();

}  // namespace domp::median
