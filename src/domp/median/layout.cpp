#include "domp/median/layout.hpp"

namespace domp::median {

lp::Model Layout::make_columns() const {
  lp::Model model = problem.site_columns();
  model.rows.push_back(problem.open_p_sites());
  for (const Group& group : groups) {
    model.add_column(0, 0, problem.useful_order(group.client).size() - 1, true);
  }
  return model;
}

std::vector<double> Layout::encode(std::span<const int> open_sites) const {
  std::vector<double> point(own_column(0));
  for (const int site : open_sites) point[site] = 1;
  for (int group = 0; group < std::ssize(groups); ++group) {
    const SiteOrder sites = problem.useful_order(groups[group].client);
    int place = 0;
    while (point[sites[place]] != 1) ++place;
    point[place_column(group)] = place;
  }
  return point;
}

std::vector<Payment> Layout::payments_at(std::span<const double> point) const {
  return find_payments(problem, groups, point);
}

}  // namespace domp::median
