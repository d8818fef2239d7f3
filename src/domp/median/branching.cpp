#include "domp/median/branching.hpp"

#include <algorithm>

namespace domp::median {
namespace {

/// More candidates cost trials, and did not make the trees smaller.
constexpr std::size_t kMostNeighbourhoods = 10;
/// The range is split once it loses this share of the gap. From 0.5 up, some trees grew a hundredfold.
constexpr double kLossShare = 0.2;

bool splits_quantile(const Layout& layout, bnc::Point point, const bnc::Domain& domain) {
  const int column = layout.quantile_column();
  return point[column] >= domain.lower(column) && point[column] < domain.upper(column);
}

struct Neighbourhood {
  int group = 0;
  int last_place = 0;
  double share = 0;
  double priority = 0;
};

/// The neighbourhood that promises most: its share is far from 0 and 1, and the next share is much dearer.
Neighbourhood best_neighbourhood(const Layout& layout, const CostTransform& transform, int group,
                                 bnc::Point point, const bnc::Domain& domain) {
  const std::span<const int> sites = layout.sites_of(group, domain);
  const std::span<const double> costs = layout.problem.instance().costs_of(layout.groups[group].client);
  Neighbourhood best = {group};
  double share = 0;
  int inner = 0;
  int outer = 0;
  for (int place = 0; place < std::ssize(sites) && share < kServed; ++place) {
    if (point[sites[place]] == 0) continue;
    const double rise = transform.charge(costs[sites[place]]) - transform.charge(costs[sites[inner]]);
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
  const double middle =
      (transform.charge(costs[sites[best.last_place]]) + transform.charge(costs[sites[outer]])) / 2;
  while (best.last_place + 1 < outer && transform.charge(costs[sites[best.last_place + 1]]) <= middle)
    ++best.last_place;
  return best;
}

}  // namespace

void NeighbourhoodSplits::collect(bnc::Point point, const bnc::Domain& domain,
                                  std::vector<bnc::Disjunction>& candidates) const {
  if (splits_quantile(*layout_, point, domain)) return;
  const CostTransform transform = layout_->subproblem(domain).transform;
  std::vector<Neighbourhood> neighbourhoods;
  for (int group = 0; group < std::ssize(layout_->groups); ++group) {
    const Neighbourhood neighbourhood = best_neighbourhood(*layout_, transform, group, point, domain);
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
        {{layout_->place_column(neighbourhood.group), 0, static_cast<double>(neighbourhood.last_place)}},
        neighbourhood.share,
        neighbourhood.group,
        neighbourhood.priority / neighbourhoods.front().priority};
    std::vector<int> support;
    for (const int site :
         layout_->sites_of(neighbourhood.group, domain).first(neighbourhood.last_place + 1)) {
      if (domain.upper(site) > 0) disjunction.down.push_back({site, 0, 0});
      if (point[site] > 0) support.push_back(site);
    }
    std::sort(support.begin(), support.end());
    if (disjunction.down.empty() || std::find(seen.begin(), seen.end(), support) != seen.end()) continue;
    seen.push_back(std::move(support));
    candidates.push_back(std::move(disjunction));
  }
}

void Sites::collect(bnc::Point point, const bnc::Domain& domain,
                    std::vector<bnc::Disjunction>& candidates) const {
  if (!splits_quantile(*layout_, point, domain)) FractionalColumns::collect(point, domain, candidates);
}

void QuantileSplit::collect(bnc::Point point, const bnc::Domain& domain,
                            std::vector<bnc::Disjunction>& candidates) const {
  if (!splits_quantile(*layout_, point, domain)) return;
  const int column = layout_->quantile_column();
  // The quantile is the cost of a useful pair, so each side shrinks to the nearest of those.
  const Problem& problem = layout_->problem;
  const double split = point[column];
  double below = layout_->least_quantile(domain);
  double above = layout_->most_quantile(domain);
  for (const Group& group : layout_->groups) {
    const std::span<const int> sites = problem.useful_sites(group.client);
    const auto dearer = std::partition_point(
        sites.begin(), sites.end(), [&](int site) { return problem.cost(group.client, site) <= split; });
    if (dearer != sites.end()) above = std::min(above, problem.cost(group.client, *dearer));
    if (dearer != sites.begin()) below = std::max(below, problem.cost(group.client, *(dearer - 1)));
  }
  candidates.push_back({{{column, domain.lower(column), below}}, {{column, above, domain.upper(column)}}});
}

double choose_quantile(const Layout& layout, bnc::Point point, const bnc::Domain& domain, double gap) {
  const double least = layout.least_quantile(domain);
  const double most = layout.most_quantile(domain);
  if (least == most) return most;

  // The transform counts the dearest costs that lie within the range as `least`. The loss is what that omits.
  double places = layout.centrum.count;
  double loss = 0;
  double dearest = least;
  for (const Payment& payment : find_payments(layout.problem, layout.groups, point)) {
    if (places <= 0 || payment.cost <= least) break;
    if (payment.cost <= most) {
      loss += layout.centrum.extra * (payment.cost - least) * std::min(places, payment.clients);
      dearest = std::max(dearest, payment.cost);
    }
    places -= payment.clients;
  }
  if (loss == 0 || loss < kLossShare * gap) return most;
  const double middle = least / 2 + dearest / 2;
  return middle < most ? std::max(middle, least) : least;
}

}  // namespace domp::median
