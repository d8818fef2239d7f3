// The columns of the median method's model, and what all its parts share.
#pragma once

#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/lagrangian/groups.hpp"
#include "domp/lagrangian/kink.hpp"
#include "domp/lagrangian/menus.hpp"

namespace domp::lagrangian {

/// The threshold's column is scaled by this exact factor, so that the tree's absolute tolerance on column
/// values cannot confuse two small costs.
inline constexpr double kThresholdScale = 0x1p100;

/// The columns are the sites; for each group, the rank among its useful sites of the one that serves it; and
/// the threshold. The last two kinds are there only to be branched on.
struct Layout {
  const Problem& problem;
  Kink kink;
  std::vector<Group> groups;

  [[nodiscard]] int rank_column(int group) const { return problem.sites() + group; }
  [[nodiscard]] int threshold_column() const { return rank_column(static_cast<int>(groups.size())); }

  [[nodiscard]] double least_threshold(const bnc::Domain& domain) const {
    return domain.lower(threshold_column()) / kThresholdScale;
  }
  [[nodiscard]] double most_threshold(const bnc::Domain& domain) const {
    return domain.upper(threshold_column()) / kThresholdScale;
  }
  /// The sites that may still serve the group, and closed ones among them, cheapest first.
  [[nodiscard]] std::span<const int> sites_of(int group, const bnc::Domain& domain) const {
    const auto last = static_cast<std::size_t>(domain.upper(rank_column(group)));
    return problem.useful_sites(groups[group].client).first(last + 1);
  }
  /// It refers to the domain.
  [[nodiscard]] Subproblem subproblem(const bnc::Domain& domain) const {
    return {kink_tariff(problem, kink, least_threshold(domain), most_threshold(domain)), domain.lower(),
            domain.upper(), domain.upper().subspan(problem.sites(), groups.size())};
  }
};

}  // namespace domp::lagrangian
