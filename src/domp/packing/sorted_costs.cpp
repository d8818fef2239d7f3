#include "domp/packing/sorted_costs.hpp"

#include <algorithm>
#include <cmath>

#include "domp/common/levels.hpp"

namespace domp::packing {
namespace {

std::shared_ptr<const lp::Model> make_model(const Problem& problem) {
  auto model = std::make_shared<lp::Model>(problem.site_columns());
  double dearest = problem.least_cost();
  for (int client = 0; client < problem.clients(); ++client)
    dearest = std::max(dearest, problem.ceiling(client));
  for (int position = 0; position < problem.clients(); ++position) {
    const bool is_constant = position < problem.constant_positions();
    model->add_column(0, problem.least_cost(), is_constant ? problem.least_cost() : dearest, false);
  }
  return model;
}

}  // namespace

SortedCosts::SortedCosts(const Problem& problem)
    : problem_(problem), model_(make_model(problem)), shape_(problem), bound_(problem) {}

std::vector<Gate> SortedCosts::gates(const bnc::Domain& domain, std::span<const double> floors,
                                     std::span<const double> ceilings) const {
  const std::span<const double> least = lower(domain);
  const std::span<const double> most = upper(domain);
  const int clients = problem_.clients();
  std::vector<Gate> gates;
  // Of the positions that share a bound, the outermost says the most.
  for (int position = 0; position < clients; ++position) {
    if (least[position] > floors[position] && (position == 0 || least[position] > least[position - 1]))
      gates.push_back({std::nextafter(least[position], -kMissing), clients - position, clients, position});
    if (position >= problem_.constant_positions() && most[position] < ceilings[position] &&
        (position + 1 == clients || most[position] < most[position + 1]))
      gates.push_back({most[position], 0, clients - position - 1, position});
  }
  std::stable_sort(gates.begin(), gates.end(),
                   [](const Gate& a, const Gate& b) { return a.threshold < b.threshold; });
  return gates;
}

bnc::Disjunction SortedCosts::split(const bnc::Domain& domain, int position, double threshold) const {
  const int own = column(position);
  // Every cost is a level. Above the last one the side is empty, which its crossed bounds say.
  const double above =
      std::min(level_above(problem_, threshold), std::nextafter(domain.upper(own), kMissing));
  const double below = level_below(problem_, std::nextafter(threshold, kMissing));
  return {
      .down = {{own, domain.lower(own), below}}, .up = {{own, above, domain.upper(own)}}, .key = position};
}

std::optional<std::vector<double>> SortedCosts::encode(std::span<const int> open_sites) const {
  std::vector<double> point(model_->columns(), 0.0);
  for (const int site : open_sites) point[site] = 1;
  for (int client = 0; client < problem_.clients(); ++client) {
    double& paid = point[column(client)] = kMissing;
    for (const int site : open_sites) paid = std::min(paid, problem_.cost(client, site));
  }
  std::sort(point.begin() + problem_.sites(), point.end());
  return point;
}

}  // namespace domp::packing
