#include "domp/median/neighbourhoods.hpp"

#include <algorithm>

namespace domp::median {
namespace {

/// More candidates cost trials, and did not make the trees smaller.
constexpr std::size_t kMostNeighbourhoods = 10;

struct Neighbourhood {
  int group = 0;
  int last_place = 0;
  double share = 0;
  double priority = 0;
};

/// The neighbourhood that promises most: its share is far from 0 and 1, and the next share is much dearer.
Neighbourhood best_neighbourhood(const Layout& layout, const CostTransform& transform, int group,
                                 bnc::Point point, const bnc::Domain& domain) {
  const SiteOrder sites = layout.sites_of(group, domain);
  const auto charge_at = [&](int place) { return transform.charge(sites.cost(place)); };
  Neighbourhood best = {group};
  double share = 0;
  int inner = 0;
  int outer = 0;
  for (int place = 0; place < sites.size() && share < kServed; ++place) {
    if (point[sites[place]] == 0) continue;
    const double rise = charge_at(place) - charge_at(inner);
    const double priority = layout.groups[group].size * rise * share * (1 - share);
    if (share > 1 - kServed && rise > 0 && priority > best.priority) {
      best = {group, inner, share, priority};
      outer = place;
    }
    share += point[sites[place]];
    inner = place;
  }
  if (best.priority == 0) return best;
  // The border runs half way between the two shares, so that neither side has a cheap way out.
  const double middle = (charge_at(best.last_place) + charge_at(outer)) / 2;
  while (best.last_place + 1 < outer && charge_at(best.last_place + 1) <= middle) ++best.last_place;
  return best;
}

}  // namespace

void add_neighbourhood_splits(const Layout& layout, const CostTransform& transform, bnc::Point point,
                              const bnc::Domain& domain, std::vector<bnc::Disjunction>& candidates) {
  std::vector<Neighbourhood> neighbourhoods;
  for (int group = 0; group < std::ssize(layout.groups); ++group) {
    const Neighbourhood neighbourhood = best_neighbourhood(layout, transform, group, point, domain);
    if (neighbourhood.priority > 0) neighbourhoods.push_back(neighbourhood);
  }
  std::stable_sort(neighbourhoods.begin(), neighbourhoods.end(),
                   [](const Neighbourhood& a, const Neighbourhood& b) { return a.priority > b.priority; });

  // Neighbouring groups have the same shares in their neighbourhoods, and one of them is enough.
  std::vector<std::vector<int>> seen;
  for (const Neighbourhood& neighbourhood : neighbourhoods) {
    if (seen.size() == kMostNeighbourhoods) break;
    bnc::Disjunction disjunction = {
        {},
        {{layout.place_column(neighbourhood.group), 0, static_cast<double>(neighbourhood.last_place)}},
        neighbourhood.share,
        neighbourhood.group,
        neighbourhood.priority / neighbourhoods.front().priority};
    std::vector<int> support;
    for (const int site : layout.sites_of(neighbourhood.group, domain).first(neighbourhood.last_place + 1)) {
      if (domain.upper(site) > 0) disjunction.down.push_back({site, 0, 0});
      if (point[site] > 0) support.push_back(site);
    }
    std::sort(support.begin(), support.end());
    if (disjunction.down.empty() || std::find(seen.begin(), seen.end(), support) != seen.end()) continue;
    seen.push_back(std::move(support));
    candidates.push_back(std::move(disjunction));
  }
}

}  // namespace domp::median
