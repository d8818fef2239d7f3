#include "domp/median/parts/part_model.hpp"

#include <algorithm>
#include <numeric>

namespace domp::median {

Units cap_of(const WholeCharges& charges, const Partition& partition, int group, std::span<const char> held) {
  const ChargeList& list = charges[group];
  const int part = partition.part_of_group(group);
  const auto foreign = std::ranges::find_if(list.sites, [&](int site) {
    return partition.part_of(site) != part && (held.empty() || held[site] != 0);
  });
  if (foreign == list.sites.end()) return list.limit;
  return std::max(held.empty() ? list.price : 0, list.charges[foreign - list.sites.begin()]);
}

PartModel::PartModel(const WholeCharges& charges, const Partition& partition, int part,
                     std::span<const char> held)
    : sites(static_cast<int>(partition.sites(part).size()) + 1),
      slots(partition.sites(part).begin(), partition.sites(part).end()),
      tolerance(charges.tolerance() * std::ssize(partition.groups(part))) {
  std::vector<Units> bonuses = {0};
  for (const int site : partition.sites(part)) {
    const double share = charges.root().shares[site];
    if (share > 0) start.shares.emplace_back(bonuses.size(), share);
    bonuses.push_back(charges.saving(site));
  }
  start.gain = charges.root().iterate.gain * charges.unit();
  const auto add_client = [&](Units cap, double price) {
    pairs.push_back({static_cast<int>(caps.size()), 0, static_cast<double>(cap)});
    caps.push_back(cap);
    start.prices.push_back(price);
    return pairs.back().client;
  };

  for (const int group : partition.groups(part)) {
    const ChargeList& list = charges[group];
    const Units cap = cap_of(charges, partition, group, held);
    const int client = add_client(cap, static_cast<double>(std::min(cap, list.price)));
    for (int index = 0; index < list.size() && list.charges[index] < cap; ++index) {
      if (partition.part_of(list.sites[index]) != part) continue;
      const int site = partition.slot_of(list.sites[index]) + 1;
      pairs.push_back({client, site, static_cast<double>(list.charges[index])});
      bonuses[site] -= std::max<Units>(0, list.price - list.charges[index]);
    }
  }
  for (int site = 1; site < sites && held.empty(); ++site) {
    if (bonuses[site] == 0) continue;
    pairs.push_back({add_client(bonuses[site], static_cast<double>(bonuses[site])), site, 0});
    offset -= bonuses[site];
  }
}

Units PartModel::value_of(std::span<const int> open) const {
  std::vector<bool> is_open(sites, false);
  for (const int site : open) is_open[site] = true;
  std::vector<Units> paid = caps;
  for (const PairCost& pair : pairs) {
    if (is_open[pair.site]) paid[pair.client] = std::min(paid[pair.client], static_cast<Units>(pair.cost));
  }
  return std::accumulate(paid.begin(), paid.end(), offset);
}

}  // namespace domp::median
