// Assembles the median method for weights that are equal or step up once.
#pragma once

#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "bnc/settings.hpp"
#include "domp/median/ascent.hpp"
#include "domp/median/centrum_weights.hpp"

namespace domp::median {

/// The problem's groups, and where the root's ascent begins.
struct CentrumStart {
  std::vector<Group> groups;
  Iterate iterate = {};
};

/// With `to_the_end`, each relaxation is solved as accurately as it can be, and not only well enough to
/// branch on. The problem and the monitor must outlive the formulation.
[[nodiscard]] bnc::Formulation make_centrum_formulation(const Problem& problem, const CentrumWeights& centrum,
                                                        bnc::Monitor& monitor, CentrumStart start,
                                                        bool to_the_end = false);

/// The strategies that suit it.
[[nodiscard]] bnc::Settings centrum_settings(const Problem& problem, const CentrumWeights& centrum);

}  // namespace domp::median
