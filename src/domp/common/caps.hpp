// Where the clients' lists of choices are capped, at first and as the search needs more of them.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "bnc/formulation.hpp"
#include "domp/common/choice_table.hpp"

namespace domp {

/// About how many sites a first list holds.
[[nodiscard]] int usual_list_length(const Problem& problem);

/// Each client's cost in the incumbent; empty if there is none.
[[nodiscard]] std::vector<double> costs_in(const Problem& problem, std::span<const int> incumbent);

/// A cap per client. `paid` is what costs_in() gives.
[[nodiscard]] std::vector<double> first_caps(const Problem& problem, std::span<const double> paid);

/// Raises the caps that the point leans on; once the root has stalled, all that could still matter. The
/// region is that of the request's domain, and `count_in(band)` is the largest count that the point really
/// uses in a band. Returns whether it raised any.
bool raise_caps(const ChoiceTable& table, const bnc::RestartRequest& request,
                const std::function<double(int)>& count_in, Region& region);

}  // namespace domp
