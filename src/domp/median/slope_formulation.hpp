// Assembles the median method for any weights >= 0.
#pragma once

#include <memory>
#include <optional>

#include "bnc/formulation.hpp"
#include "bnc/monitor.hpp"
#include "bnc/scoreboard.hpp"
#include "bnc/settings.hpp"
#include "domp/common/region.hpp"
#include "domp/median/slope_model.hpp"

namespace domp::median {

struct SlopeOptions {
  bool enumerates = true;
  /// Solve each relaxation as accurately as it can be, and not only well enough to branch on.
  bool to_the_end = false;
  /// A count is split once the envelopes lose this share of the gap.
  double loss_share = 0.4;
};

/// The scoreboard and the monitor must outlive the formulation.
[[nodiscard]] bnc::Formulation make_slope_formulation(const std::shared_ptr<const SlopeModel>& model,
                                                      const SlopeOptions& options,
                                                      bnc::Scoreboard& scoreboard, bnc::Monitor& monitor);

/// The strategies that suit it.
[[nodiscard]] bnc::Settings slope_settings(const Problem& problem);

/// What the root of such a formulation has left, in the terms from which other methods build their models. It
/// holds every solution of at most the cutoff, and has no tails. The problem must have no demands. Nothing if
/// it would have more than so many choices.
[[nodiscard]] std::optional<PricedRegion> region_at_root(const SlopeModel& model,
                                                         const bnc::RestartRequest& root,
                                                         double most_choices);

}  // namespace domp::median
