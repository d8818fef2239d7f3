// What the packing method needs to know of the weights to choose its bands, its slopes and its branches.
#pragma once

#include <vector>

#include "domp/problem.hpp"

namespace domp::packing {

struct WeightShape {
  enum class Kind {
    kSpikes,      ///< one or two positions have a weight, so the objective is known once their costs are
    kRising,      ///< no weight is below the one before, so the objective is convex in the costs
    kFewChanges,  ///< Λ has a few kinks
    kIrregular
  };

  explicit WeightShape(const Problem& problem);

  Kind kind = Kind::kIrregular;
  std::vector<int> spikes;  ///< their positions, if that is the kind
  double largest = 0;       ///< size of a varying weight
  bool is_mixed = false;    ///< it is not spikes, and covering has a say as some weight is positive
};

}  // namespace domp::packing
