// Where the clients' lists of choices are capped, at first and as the search needs more of them.
#pragma once

#include <span>
#include <vector>

#include "bnc/formulation.hpp"
#include "domp/counts/count_model.hpp"

namespace domp::counts {

/// A cap per client. `paid` holds the clients' costs in the incumbent, and is empty if there is none.
[[nodiscard]] std::vector<double> first_caps(const Problem& problem, std::span<const double> paid);

/// Raises the caps that the point leans on; once the root has stalled, all that could still matter. The
/// region is that of the request's domain. Returns whether it raised any.
bool raise_caps(const CountModel& model, const bnc::RestartRequest& request, Region& region);

}  // namespace domp::counts
