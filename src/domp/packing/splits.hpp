// Where the packing method branches on a sorted cost.
#pragma once

#include <optional>

#include "bnc/cutoff.hpp"
#include "domp/packing/bands.hpp"

namespace domp::packing {

struct CostSplit {
  bnc::Disjunction disjunction;
  bool goes_before_sites = false;
};

/// For a few spikes: halves the widest of their ranges. `rounded` is the objective of some sites of the node.
[[nodiscard]] std::optional<CostSplit> split_a_spike(const SortedCosts& sorted, const bnc::Domain& domain,
                                                     double rounded);

/// For weights with a few changes: splits the corridor where the envelope is furthest below Λ. `gap` is what
/// the relaxation is short of the cutoff.
[[nodiscard]] std::optional<CostSplit> split_a_dent(const SortedCosts& sorted, const bnc::Domain& domain,
                                                    const Bands& bands, std::span<const double> counts,
                                                    double gap);

}  // namespace domp::packing
