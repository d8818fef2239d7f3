// The columns of the median method's model, and what all its parts share.
#pragma once

#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/median/centrum_weights.hpp"
#include "domp/median/groups.hpp"
#include "domp/median/site_lists.hpp"

namespace domp::median {

/// The columns are the sites; for each group, the place among its useful sites of the one that serves it; and
/// the quantile. The last two kinds are there only to be branched on.
struct Layout {
  const Problem& problem;
  CentrumWeights centrum;
  std::vector<Group> groups;

  [[nodiscard]] int place_column(int group) const { return problem.sites() + group; }
  [[nodiscard]] int quantile_column() const { return place_column(static_cast<int>(groups.size())); }

  [[nodiscard]] double least_quantile(const bnc::Domain& domain) const {
    return domain.lower(quantile_column());
  }
  [[nodiscard]] double most_quantile(const bnc::Domain& domain) const {
    return domain.upper(quantile_column());
  }
  /// The sites that may still serve the group, and closed ones among them, cheapest first.
  [[nodiscard]] std::span<const int> sites_of(int group, const bnc::Domain& domain) const {
    const auto last = static_cast<std::size_t>(domain.upper(place_column(group)));
    return problem.useful_sites(groups[group].client).first(last + 1);
  }
  /// It refers to the domain.
  [[nodiscard]] Subproblem subproblem(const bnc::Domain& domain) const {
    return {centrum_transform(problem, centrum, least_quantile(domain), most_quantile(domain)),
            domain.lower(), domain.upper(), domain.upper().subspan(problem.sites(), groups.size())};
  }
};

}  // namespace domp::median
