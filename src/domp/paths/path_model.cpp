#include "domp/paths/path_model.hpp"

#include <algorithm>
#include <numeric>

#include "domp/paths/blocks.hpp"

namespace domp::paths {

PathModel::PathModel(const Problem& problem, const Region& region)
    : ChoiceTable(problem, region, region.levels()),
      first_count_(model().columns()),
      weights_from_top_(problem.weights().rbegin(), problem.weights().rend()) {
  weights_from_top_.resize(problem.clients() + 2 * kLanes, 0.0);
  tail_weights_.resize(weights_from_top_.size(), 0.0);
  for (int count = 0; count <= problem.clients(); ++count) tail_weights_[count] = problem.tail_weight(count);
  for (int band = 0; band < band_count(); ++band) {
    int least = region.corridor.least_at(edges()[band]);
    if (band == 0) least = std::max(least, problem.clients() - most_at_least_level());
    model().add_column(0, least, region.corridor.most_reaching(edges()[band + 1]), true);
  }
}

/// Each client that pays the least level does so at one of p open sites, or by a tail.
int PathModel::most_at_least_level() const {
  std::vector<int> served(problem().sites(), 0);
  int tails = 0;
  for (const ChoiceColumn* choice : choices_in(0)) {
    tails += choice->is_tail ? 1 : 0;
    for (const int site : sites_of(*choice)) ++served[site];
  }
  std::sort(served.rbegin(), served.rend());
  return std::accumulate(served.begin(), served.begin() + problem().p(), tails);
}

Region PathModel::region_of(const bnc::Domain& domain) const {
  Region region = surviving(domain);
  for (int band = 0; band < band_count(); ++band) {
    region.corridor.least.push_back(static_cast<int>(domain.lower(count_column(band))));
    region.corridor.most.push_back(static_cast<int>(domain.upper(count_column(band))));
  }
  return region;
}

std::optional<std::vector<double>> PathModel::encode(std::span<const int> open_sites) const {
  std::vector<double> point(lp()->columns(), 0.0);
  const std::vector<const ChoiceColumn*> paid = mark_solution(open_sites, point);
  if (paid.empty()) return std::nullopt;
  std::size_t count = 0;
  for (int band = band_count() - 1; band >= 0; --band) {
    while (count < paid.size() && paid[count]->band > band) ++count;
    point[count_column(band)] = static_cast<double>(count);
  }
  return point;
}

}  // namespace domp::paths
