#include "domp/median/parts/partition.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace domp::median {

Partition::Partition(const WholeCharges& charges, std::span<const int> open_sites)
    : part_of_site_(charges.sites()),
      slots_(charges.sites(), 0),
      homes_(charges.groups(), -1),
      members_(charges.sites()) {
  std::iota(part_of_site_.begin(), part_of_site_.end(), 0);
  for (int site = 0; site < charges.sites(); ++site) {
    if (charges.is_free(site)) members_[site].sites = {site};
  }
  std::vector<bool> is_open(charges.sites(), false);
  for (const int site : open_sites) {
    is_open[site] = charges.is_free(site);
    members_[site].open = is_open[site] ? 1 : 0;
  }
  // Per site, the least charge per person, and the home of that group.
  std::vector<std::pair<double, int>> nearest(charges.sites(), {kMissing, -1});
  for (int group = 0; group < charges.groups(); ++group) {
    const ChargeList& list = charges[group];
    if (list.sites.empty()) continue;
    const auto open = std::ranges::find_if(list.sites, [&](int site) { return is_open[site]; });
    const int home = homes_[group] = open != list.sites.end() ? *open : list.sites.front();
    members_[home].groups.push_back(group);
    for (int index = 0; index < list.size(); ++index) {
      const double charge = static_cast<double>(list.charges[index]) / charges.root().groups[group].size;
      nearest[list.sites[index]] = std::min(nearest[list.sites[index]], {charge, home});
    }
  }
  for (int site = 0; site < charges.sites(); ++site) {
    if (!is_open[site] && nearest[site].second >= 0) merge(nearest[site].second, site);
  }
}

void Partition::merge(int site, int other) {
  int kept = part_of(site);
  int gone = part_of(other);
  if (kept == gone) return;
  if (sites(kept).size() < sites(gone).size()) std::swap(kept, gone);
  Members& members = members_[kept];
  const Members moved = std::exchange(members_[gone], {});
  for (const int own : moved.sites) {
    part_of_site_[own] = kept;
    slots_[own] = static_cast<int>(members.sites.size());
    members.sites.push_back(own);
  }
  members.groups.insert(members.groups.end(), moved.groups.begin(), moved.groups.end());
  members.open += moved.open;
}

}  // namespace domp::median
