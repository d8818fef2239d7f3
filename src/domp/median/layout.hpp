// The columns with which every model of the median method begins.
#pragma once

#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/median/groups.hpp"

namespace domp::median {

/// The columns are the sites, and for each group the place among its useful sites of the one that serves it.
/// A model may add columns of its own. All but the sites are there only to be branched on.
struct Layout {
  const Problem& problem;
  std::vector<Group> groups;

  [[nodiscard]] int place_column(int group) const { return problem.sites() + group; }
  [[nodiscard]] int own_column(int index) const {
    return place_column(static_cast<int>(groups.size())) + index;
  }

  /// Per group, the last place that may serve it.
  [[nodiscard]] std::span<const double> last_places(const bnc::Domain& domain) const {
    return domain.upper().subspan(problem.sites(), groups.size());
  }
  /// The sites that may still serve the group, and closed ones among them, cheapest first.
  [[nodiscard]] SiteOrder sites_of(int group, const bnc::Domain& domain) const {
    return problem.useful_order(groups[group].client)
        .up_to(static_cast<int>(domain.upper(place_column(group))) + 1);
  }

  [[nodiscard]] lp::Model make_columns() const;
  /// The values of those columns in a feasible solution.
  [[nodiscard]] std::vector<double> encode(std::span<const int> open_sites) const;
  /// What the groups pay at a point that encode() has made; dearest first.
  [[nodiscard]] std::vector<Payment> payments_at(std::span<const double> point) const;
};

}  // namespace domp::median
