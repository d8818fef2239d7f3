// The nodes of the median method's three models, in the problem's own terms.
#pragma once

#include <memory>
#include <vector>

#include "bnc/monitor.hpp"
#include "bnc/scoreboard.hpp"
#include "bnc/translator.hpp"
#include "domp/median/quantile.hpp"
#include "domp/median/slope_model.hpp"

namespace domp::median {

[[nodiscard]] std::shared_ptr<const bnc::Translator> make_translator(std::shared_ptr<const Layout> layout);
[[nodiscard]] std::shared_ptr<const bnc::Translator> make_translator(
    const std::shared_ptr<const CentrumLayout>& layout);
[[nodiscard]] std::shared_ptr<const bnc::Translator> make_translator(
    const std::shared_ptr<const SlopeModel>& model);

/// The solution that is to place the bands of a SlopeModel: the incumbent, or the one that placed them in the
/// run that is resumed. Its counts are at the edges of those bands, and other bands would blur them.
[[nodiscard]] std::vector<int> sites_for_bands(const Problem& problem, const bnc::Scoreboard& scoreboard,
                                               const bnc::Monitor& monitor);

}  // namespace domp::median
