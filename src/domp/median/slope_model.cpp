#include "domp/median/slope_model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/median/tiles.hpp"

namespace domp::median {
namespace {

/// Each doubling costs shaving one more step of a bisection.
constexpr double kGrainsPerClient = 16;

std::vector<Payment> typical_payments(const Layout& layout, std::span<const int> incumbent) {
  if (!incumbent.empty()) return layout.payments_at(layout.encode(incumbent));
  // If the open sites were spread evenly, each of a group's first n / p places would be as likely to serve
  // it.
  const Problem& problem = layout.problem;
  std::vector<Payment> payments;
  for (const Group& group : layout.groups) {
    const SiteOrder sites = problem.useful_order(group.client);
    const int place =
        static_cast<int>(payments.size()) % std::min(problem.sites() / problem.p() + 1, sites.size());
    payments.push_back({sites.cost(place), group.size});
  }
  std::sort(payments.begin(), payments.end(), is_dearer);
  return payments;
}

}  // namespace

SlopeModel::SlopeModel(const Problem& problem, std::vector<Group> groups, std::span<const int> incumbent,
                       int wanted_bands)
    : layout{problem, in_blocks(problem, std::move(groups))},
      tail_weights(problem),
      typical(typical_payments(layout, incumbent)),
      bands(problem, layout.groups, typical, wanted_bands) {
  // Whole groups are not enough: the largest count leaves out single clients.
  if (!problem.has_whole_demands()) count_step = 0;
  for (const Group& group : layout.groups) {
    if (group.size != std::floor(group.size)) count_step = 0;
  }
  if (problem.has_demands()) {
    const double part = problem.people() / problem.clients() / kGrainsPerClient;
    grain = std::max(count_step, std::ldexp(1.0, std::ilogb(part)));
  }
  // The median, because costs that stand for "no road" would swamp a mean.
  const auto positive = std::partition_point(typical.begin(), typical.end(), [&](const Payment& payment) {
    return payment.cost > problem.least_cost();
  });
  const double cost = positive != typical.begin() ? typical[(positive - typical.begin()) / 2].cost
                                                  : bands.edge(std::min(1, bands.count()));
  const double share =
      (cost - problem.least_cost()) * tail_weights(tail_weights.most()) / tail_weights.most();
  if (std::isnormal(share)) unit = share;
}

CountRange SlopeModel::column_range(int band, const bnc::Domain& domain) const {
  const std::span<const double> lower = domain.lower().subspan(count_column(band));
  const std::span<const double> upper = domain.upper().subspan(count_column(0), band + 1);
  return {*std::max_element(lower.begin(), lower.end()), *std::min_element(upper.begin(), upper.end())};
}

lp::Model SlopeModel::make_columns() const {
  lp::Model model = layout.make_columns();
  for (int band = 0; band < bands.count(); ++band)
    model.add_column(0, 0, tail_weights.most(), count_step > 0);
  return model;
}

std::vector<double> SlopeModel::counts_of(std::span<const Payment> dearest_first) const {
  std::vector<double> counts(bands.count());
  auto payment = dearest_first.begin();
  double count = 0;
  for (int band = bands.count() - 1; band >= 0; --band) {
    for (; payment != dearest_first.end() && payment->cost > bands.edge(band); ++payment)
      count += payment->people;
    counts[band] = std::min(count, tail_weights.most());
  }
  return counts;
}

std::vector<double> SlopeModel::encode(std::span<const int> open_sites) const {
  std::vector<double> point = layout.encode(open_sites);
  const std::vector<double> counts = counts_of(layout.payments_at(point));
  point.insert(point.end(), counts.begin(), counts.end());
  return point;
}

}  // namespace domp::median
