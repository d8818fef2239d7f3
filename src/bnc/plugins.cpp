#include "bnc/plugins.hpp"

#include <cmath>

namespace domp::bnc {

void FractionalColumns::collect(Point point, const Domain& domain,
                                std::vector<Disjunction>& candidates) const {
  for (int column = first_; column < last_; ++column) {
    const double below = std::floor(point[column]);
    const double fraction = point[column] - below;
    if (fraction < kIntegrality || fraction > 1 - kIntegrality) continue;
    if (below < domain.lower(column) || below + 1 > domain.upper(column)) continue;
    candidates.push_back({.down = {{column, domain.lower(column), below}},
                          .up = {{column, below + 1, domain.upper(column)}},
                          .fraction = fraction,
                          .key = column});
  }
}

}  // namespace domp::bnc
