// The model for weights that step up at most once: its one own column is the quantile, whose range is split.
#pragma once

#include <vector>

#include "bnc/plugins.hpp"
#include "domp/median/centrum_weights.hpp"
#include "domp/median/layout.hpp"
#include "domp/median/site_lists.hpp"

namespace domp::median {

struct CentrumLayout : Layout {
  CentrumWeights centrum;

  [[nodiscard]] int quantile_column() const { return own_column(0); }
  [[nodiscard]] double least_quantile(const bnc::Domain& domain) const {
    return domain.lower(quantile_column());
  }
  [[nodiscard]] double most_quantile(const bnc::Domain& domain) const {
    return domain.upper(quantile_column());
  }
  [[nodiscard]] CostTransform transform(const bnc::Domain& domain) const {
    return centrum_transform(problem, centrum, least_quantile(domain), most_quantile(domain));
  }
};

/// A place to split the quantile's range at a point over the sites, if its width costs the bound at least
/// `least_loss`; and otherwise the upper end. It is the middle, unless that is below `likely`.
[[nodiscard]] double choose_quantile(const CentrumLayout& layout, bnc::Point point, const bnc::Domain& domain,
                                     double least_loss, double likely);

/// The quantile is at most `split`, which lies in its range and below the upper end, or it is above.
[[nodiscard]] bnc::Disjunction split_quantile(const CentrumLayout& layout, double split,
                                              const bnc::Domain& domain);

}  // namespace domp::median
