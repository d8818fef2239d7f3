// Weights with at most one kink, and the p-median problem that bounds them for a range of the threshold.
#pragma once

#include <optional>

#include "domp/lagrangian/tariff.hpp"
#include "domp/problem.hpp"

namespace domp::lagrangian {

/// The varying weights are `base` >= 0, and `base + extra` on the `count` dearest positions. A solution's
/// *threshold* is the cheapest of those costs. Equal weights have no extra, and a count of 0.
struct Kink {
  double base = 0;
  double extra = 0;
  int count = 0;
};

/// Nothing if the weights have another shape.
[[nodiscard]] std::optional<Kink> find_kink(const Problem& problem);

/// No solution of at most the cutoff has `clients` clients that all pay more than this. There must be at
/// least that many positions with the top weight.
[[nodiscard]] double cost_limit(const Problem& problem, const Kink& kink, int clients, double cutoff);

/// A value above the objective of every feasible solution.
[[nodiscard]] double objective_limit(const Problem& problem, const Kink& kink);

/// Charges no more than the objective to any solution whose threshold lies in [least, most], and exactly the
/// objective if the two are equal. Without a kink the range does not matter.
[[nodiscard]] Tariff kink_tariff(const Problem& problem, const Kink& kink, double least, double most);

}  // namespace domp::lagrangian
