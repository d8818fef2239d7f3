// The plug-ins of the count model. Each is defined in a file of its own.
#pragma once

#include <memory>

#include "bnc/plugins.hpp"
#include "bnc/translator.hpp"
#include "domp/counts/count_model.hpp"

namespace domp::counts {

using SharedModel = std::shared_ptr<const CountModel>;

[[nodiscard]] std::shared_ptr<const bnc::Propagator> make_corridor_propagator(SharedModel model);
[[nodiscard]] std::shared_ptr<const bnc::Fixer> make_path_fixer(SharedModel model);
[[nodiscard]] std::shared_ptr<const bnc::Separator> make_order_cuts(SharedModel model);
[[nodiscard]] std::shared_ptr<const bnc::Separator> make_closest_site_cuts(SharedModel model);
[[nodiscard]] std::shared_ptr<const bnc::CandidateSource> make_count_candidates(SharedModel model);
[[nodiscard]] std::shared_ptr<const bnc::Prober> make_corridor_prober(SharedModel model);
[[nodiscard]] std::shared_ptr<const bnc::Translator> make_translator(const SharedModel& model);

}  // namespace domp::counts
