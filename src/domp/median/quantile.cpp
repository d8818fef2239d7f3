#include "domp/median/quantile.hpp"

#include <algorithm>
#include <cmath>

namespace domp::median {

bnc::Disjunction split_quantile(const CentrumLayout& layout, double split, const bnc::Domain& domain) {
  const int column = layout.quantile_column();
  // The quantile is the cost of a useful pair, so each side shrinks to the nearest of those.
  const Problem& problem = layout.problem;
  double below = layout.least_quantile(domain);
  double above = layout.most_quantile(domain);
  for (const Group& group : layout.groups) {
    const SiteOrder sites = problem.useful_order(group.client);
    const int dearer = sites.place_of(std::nextafter(split, kMissing));
    if (dearer < sites.size()) above = std::min(above, sites.cost(dearer));
    if (dearer > 0) below = std::max(below, sites.cost(dearer - 1));
  }
  return {{{column, domain.lower(column), below}}, {{column, above, domain.upper(column)}}};
}

double choose_quantile(const CentrumLayout& layout, bnc::Point point, const bnc::Domain& domain,
                       double least_loss, double likely) {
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
      loss += layout.centrum.extra * (payment.cost - least) * std::min(places, payment.people);
      dearest = std::max(dearest, payment.cost);
    }
    places -= payment.people;
  }
  if (loss == 0 || loss < least_loss) return most;
  const double middle = std::max(least / 2 + dearest / 2, likely < most ? likely : least);
  return middle < most ? std::max(middle, least) : least;
}

}  // namespace domp::median
