// The default relaxation: the model's LP with the cuts of the node.
#pragma once

#include <memory>

#include "bnc/monitor.hpp"
#include "bnc/relaxation.hpp"
#include "bnc/settings.hpp"

namespace domp::bnc {

[[nodiscard]] std::unique_ptr<Relaxation> make_lp_relaxation(std::shared_ptr<const lp::Model> model,
                                                             const Settings& settings, Monitor& monitor);

}  // namespace domp::bnc
