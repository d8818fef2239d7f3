// One part as a p-median problem of its own, which the usual ascent, heuristics and tree can solve.
//
// A group i has a cap v(i): its price, or more where no foreign site is cheaper. Whichever sites open, it
// pays at least min(v(i), its cheapest open site of its own part) less Σ (v(i) - c(i,j))⁺ over the foreign
// open sites j. That sum goes to those sites' parts as a *bonus*, and so the parts are independent.
#pragma once

#include <span>
#include <vector>

#include "domp/median/parts/partition.hpp"

namespace domp::median {

/// What the group pays at most in its part.
[[nodiscard]] Units cap_of(const WholeCharges& charges, const Partition& partition, int group,
                           std::span<const char> held = {});

/// Site 0 is always open, and serves each client at its cap. Site s + 1 is the part's slot s. A bonus is a
/// client that only its site can serve for nothing.
struct PartModel {
  /// With `held`, a mark per site, the foreign sites stay as marked instead: the cheapest open one is the
  /// cap, and there is no bonus. That is no relaxation, but a neighbourhood of the marked solution.
  PartModel(const WholeCharges& charges, const Partition& partition, int part,
            std::span<const char> held = {});

  /// What the part costs if these sites of the model are open, 0 among them.
  [[nodiscard]] Units value_of(std::span<const int> open) const;

  std::vector<Units> caps;      ///< per client
  std::vector<PairCost> pairs;  ///< by client
  Units offset = 0;             ///< the part costs this more than the model does
  int sites = 0;
  std::vector<int> slots;  ///< the site of the problem in each
  Units tolerance = 0;     ///< by which it may stay unproved
  Iterate start;           ///< from the root of the whole problem
};

}  // namespace domp::median
