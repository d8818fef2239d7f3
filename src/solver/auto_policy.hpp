// The policy of `auto`, and whether a method that the user names takes the weights.
#pragma once

#include "solver/method.hpp"

namespace domp::solver {

/// The method of the options, or the best for the problem under "auto". Every client must have a site.
/// Throws InputError if a named method does not take the weights.
[[nodiscard]] const Method& choose_method(const Problem& problem, const Options& options);

/// The part of that check which needs no Problem, so that it can come before any long work.
void check_signs(const Instance& instance, const Options& options);

}  // namespace domp::solver
