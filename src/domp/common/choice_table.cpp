#include "domp/common/choice_table.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "domp/common/site_states.hpp"

namespace domp {

ChoiceTable::ChoiceTable(const Problem& problem, const Region& region, std::vector<double> edges)
    : problem_(problem), edges_(std::move(edges)), lp_(std::make_shared<lp::Model>(problem.site_columns())) {
  assert(!edges_.empty() && std::is_sorted(edges_.begin(), edges_.end()));
  for (int site = 0; site < problem.sites(); ++site) {
    if (region.sites[site] == SiteState::kOpen) lp_->lower[site] = 1;
    if (region.sites[site] == SiteState::kClosed) lp_->upper[site] = 0;
  }
  for (int client = 0; client < problem.clients(); ++client) {
    first_choice_.push_back(static_cast<int>(choices_.size()));
    for (const Choice& choice : region.choices[client]) {
      ChoiceColumn& added = choices_.emplace_back(ChoiceColumn{choice, client});
      added.column = column_for(added, &choice == region.choices[client].data());
      added.band =
          static_cast<int>(std::upper_bound(edges_.begin(), edges_.end(), choice.cost) - edges_.begin()) - 1;
      if (const double start = edges_[added.band]; choice.cost > start) {
        const double share = (choice.cost - start) / (edges_[added.band + 1] - start);
        added.share = std::clamp(share, std::numeric_limits<double>::min(), std::nextafter(1.0, 0.0));
      }
    }
  }
  first_choice_.push_back(static_cast<int>(choices_.size()));
  by_band_.resize(edges_.size());
  for (const ChoiceColumn& choice : choices_) by_band_[choice.band].push_back(&choice);
}

int ChoiceTable::column_for(const ChoiceColumn& choice, bool is_first) {
  const std::span<const int> sites = sites_of(choice);
  const auto may_open = [&](int site) { return lp_->upper[site] == 1; };
  if (!is_first || std::count_if(sites.begin(), sites.end(), may_open) != 1) return lp_->add_binary(0);
  return *std::find_if(sites.begin(), sites.end(), may_open);
}

Region ChoiceTable::surviving(const bnc::Domain& domain) const {
  Region region;
  region.sites = site_states_in(problem_, domain);
  region.choices.resize(problem_.clients());
  for (const ChoiceColumn& choice : choices_) {
    if (domain.upper(choice.column) > 0)
      region.choices[choice.client].push_back(static_cast<const Choice&>(choice));
  }
  region.corridor = {problem_.clients(), edges_, {}, {}};
  return region;
}

std::vector<const ChoiceColumn*> ChoiceTable::mark_solution(std::span<const int> open_sites,
                                                            std::vector<double>& point) const {
  for (const int site : open_sites) point[site] = 1;
  std::vector<const ChoiceColumn*> paid;
  for (int client = 0; client < problem_.clients(); ++client) {
    const std::span<const int> order = problem_.sites_by_cost(client);
    const auto place =
        std::find_if(order.begin(), order.end(), [&](int site) { return point[site] == 1; }) - order.begin();
    const std::span<const ChoiceColumn> own = choices_of(client);
    const auto choice = std::find_if(own.begin(), own.end(),
                                     [&](const Choice& c) { return c.first <= place && place < c.end; });
    if (choice == own.end() || (is_site_column(*choice) && point[choice->column] == 0)) return {};
    point[choice->column] = 1;
    paid.push_back(&*choice);
  }
  std::sort(paid.begin(), paid.end(), [](const auto* a, const auto* b) { return a->cost > b->cost; });
  return paid;
}

}  // namespace domp
