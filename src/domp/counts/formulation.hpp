// Assembles the count model with its plug-ins, and decides when to rebuild it.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "bnc/formulation.hpp"
#include "domp/counts/count_model.hpp"

namespace domp::counts {

/// Sees the model and the root's domain each time that a restart is considered.
using RootObserver = std::function<void(const CountModel&, const bnc::Domain&)>;

/// About the memory that the root takes.
[[nodiscard]] double usual_bytes(const Problem& problem);
/// Whether the model can be built in a moment, so that a limit or a signal is still met in time.
[[nodiscard]] bool is_small_enough(const Problem& problem);

/// The incumbent, which may be empty, guides the first caps and bands. If `edges` are given, the bands
/// keep to them.
[[nodiscard]] bnc::Formulation make_formulation(const Problem& problem, std::span<const int> incumbent,
                                                const RootObserver& observer = {},
                                                std::vector<double> edges = {});

/// The formulation of a given model, with no restart.
[[nodiscard]] bnc::Formulation assemble(const std::shared_ptr<const CountModel>& model);

}  // namespace domp::counts
