// The people whom the clients stand for, and the weights over them.
#pragma once

#include <span>
#include <vector>

#include "domp/lambda.hpp"

namespace domp {

/// What an instance derives from its demands.
struct Population {
  std::vector<double> people;  ///< per client, from summable()
  Lambda lambda;
};

/// The demands as multiples of one power of two, which is at most 2^-50 of their total. Every sum of them is
/// then exact, in any order, so no count of people has a rounding error. Whole demands stay as they are, none
/// becomes 0, and decimals that add up to a whole number do so here too. The total must be above 0.
[[nodiscard]] std::vector<double> summable(std::span<const double> demands);

/// That many percent of the total. A result that only rounding keeps from being whole is whole.
[[nodiscard]] double share_of(double total, double percent);

}  // namespace domp
