#include "domp/lagrangian/branching.hpp"

#include <algorithm>

namespace domp::lagrangian {
namespace {

/// More candidates cost trials, and did not make the trees smaller.
constexpr std::size_t kMostBalls = 10;
/// The range is split once it loses this share of the gap. From 0.5 up, some trees grew a hundredfold.
constexpr double kLossShare = 0.2;

bool splits_threshold(const Layout& layout, bnc::Point point, const bnc::Domain& domain) {
  const int column = layout.threshold_column();
  return point[column] >= domain.lower(column) && point[column] < domain.upper(column);
}

struct Ball {
  int group = 0;
  int last_rank = 0;
  double share = 0;
  double weight = 0;
};

/// The ball that promises most: its share is far from 0 and 1, and the next share is much dearer.
Ball best_ball(const Layout& layout, const Tariff& tariff, int group, bnc::Point point,
               const bnc::Domain& domain) {
  const std::span<const int> sites = layout.sites_of(group, domain);
  const std::span<const double> costs = layout.problem.instance().costs_of(layout.groups[group].client);
  Ball best = {group};
  double share = 0;
  int inner = 0;
  int outer = 0;
  for (int rank = 0; rank < std::ssize(sites) && share < kServed; ++rank) {
    if (point[sites[rank]] == 0) continue;
    const double rise = tariff.charge(costs[sites[rank]]) - tariff.charge(costs[sites[inner]]);
    const double weight = layout.groups[group].size * rise * share * (1 - share);
    if (share > 1 - kServed && rise > 0 && weight > best.weight) {
      best = {group, inner, share, weight};
      outer = rank;
    }
    share += point[sites[rank]];
    inner = rank;
  }
  if (best.weight == 0) return best;
  // The border runs half way between the two shares, so that neither side has a cheap way out.
  const double middle =
      (tariff.charge(costs[sites[best.last_rank]]) + tariff.charge(costs[sites[outer]])) / 2;
  while (best.last_rank + 1 < outer && tariff.charge(costs[sites[best.last_rank + 1]]) <= middle)
    ++best.last_rank;
  return best;
}

}  // namespace

void Balls::collect(bnc::Point point, const bnc::Domain& domain,
                    std::vector<bnc::Disjunction>& candidates) const {
  if (splits_threshold(*layout_, point, domain)) return;
  const Tariff tariff = layout_->subproblem(domain).tariff;
  std::vector<Ball> balls;
  for (int group = 0; group < std::ssize(layout_->groups); ++group) {
    const Ball ball = best_ball(*layout_, tariff, group, point, domain);
    if (ball.weight > 0) balls.push_back(ball);
  }
  std::stable_sort(balls.begin(), balls.end(),
                   [](const Ball& a, const Ball& b) { return a.weight > b.weight; });

  // Neighbouring groups have the same shares in their balls, and one of them is enough.
  std::vector<std::vector<int>> seen;
  for (const Ball& ball : balls) {
    if (seen.size() == kMostBalls) break;
    bnc::Disjunction disjunction = {
        {},
        {{layout_->rank_column(ball.group), 0, static_cast<double>(ball.last_rank)}},
        ball.share,
        ball.group,
        ball.weight / balls.front().weight};
    std::vector<int> support;
    for (const int site : layout_->sites_of(ball.group, domain).first(ball.last_rank + 1)) {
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
  if (!splits_threshold(*layout_, point, domain)) FractionalColumns::collect(point, domain, candidates);
}

void ThresholdSplit::collect(bnc::Point point, const bnc::Domain& domain,
                             std::vector<bnc::Disjunction>& candidates) const {
  if (!splits_threshold(*layout_, point, domain)) return;
  const int column = layout_->threshold_column();
  // The threshold is the cost of a useful pair, so each side shrinks to the nearest of those.
  const Problem& problem = layout_->problem;
  const double split = point[column] / kThresholdScale;
  double below = layout_->least_threshold(domain);
  double above = layout_->most_threshold(domain);
  for (const Group& group : layout_->groups) {
    const std::span<const int> sites = problem.useful_sites(group.client);
    const auto dearer = std::partition_point(
        sites.begin(), sites.end(), [&](int site) { return problem.cost(group.client, site) <= split; });
    if (dearer != sites.end()) above = std::min(above, problem.cost(group.client, *dearer));
    if (dearer != sites.begin()) below = std::max(below, problem.cost(group.client, *(dearer - 1)));
  }
  candidates.push_back({{{column, domain.lower(column), below * kThresholdScale}},
                        {{column, above * kThresholdScale, domain.upper(column)}}});
}

double choose_threshold(const Layout& layout, bnc::Point point, const bnc::Domain& domain, double gap) {
  const double least = layout.least_threshold(domain);
  const double most = layout.most_threshold(domain);
  if (least == most) return most;

  // The tariff counts the dearest costs that lie within the range as `least`. The loss is what that omits.
  double places = layout.kink.count;
  double loss = 0;
  double dearest = least;
  for (const Payment& payment : find_payments(layout.problem, layout.groups, point)) {
    if (places <= 0 || payment.cost <= least) break;
    if (payment.cost <= most) {
      loss += layout.kink.extra * (payment.cost - least) * std::min(places, payment.clients);
      dearest = std::max(dearest, payment.cost);
    }
    places -= payment.clients;
  }
  if (loss == 0 || loss < kLossShare * gap) return most;
  const double middle = least / 2 + dearest / 2;
  return middle < most ? std::max(middle, least) : least;
}

}  // namespace domp::lagrangian
