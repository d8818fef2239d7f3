#include "domp/median/layout.hpp"

#include <algorithm>
#include <cassert>

namespace domp::median {

lp::Model Layout::make_columns() const {
  lp::Model model = problem.site_columns();
  model.rows.push_back(problem.open_p_sites());
  for (const Group& group : groups) {
    model.add_column(0, 0, static_cast<double>(problem.useful_sites(group.client).size() - 1), true);
  }
  return model;
}

std::vector<double> Layout::encode(std::span<const int> open_sites) const {
  std::vector<double> point(own_column(0));
  for (const int site : open_sites) point[site] = 1;
  for (int group = 0; group < std::ssize(groups); ++group) {
    const std::span<const int> sites = problem.useful_sites(groups[group].client);
    const auto first = std::find_if(sites.begin(), sites.end(), [&](int site) { return point[site] == 1; });
    assert(first != sites.end());
    point[place_column(group)] = static_cast<double>(first - sites.begin());
  }
  return point;
}

std::vector<Payment> Layout::payments_at(std::span<const double> point) const {
  return find_payments(problem, groups, point);
}

}  // namespace domp::median
