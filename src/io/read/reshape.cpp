#include "io/read/reshape.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text.hpp"

namespace domp::io {
namespace {

/// `values` is empty, or has `width` entries for each client. `kept` ascends.
template <typename Value>
void keep_clients(std::vector<Value>& values, const std::vector<std::size_t>& kept, std::size_t width = 1) {
  if (values.empty()) return;
  for (std::size_t index = 0; index < kept.size(); ++index) {
    const auto from = values.begin() + kept[index] * width;
    if (kept[index] != index) std::move(from, from + width, values.begin() + index * width);
  }
  values.resize(kept.size() * width);
}

}  // namespace

void transpose(Source& source, Contents& contents) {
  std::vector<double> costs = reserve_costs(source, contents.costs.size());
  for (std::size_t site = 0; site < contents.site_ids.size(); ++site) {
    for (std::size_t client = 0; client < contents.client_ids.size(); ++client)
      costs.push_back(contents.at(client, site));
    source.watch().advance(contents.client_ids.size());
  }
  contents.costs = std::move(costs);
  std::swap(contents.client_ids, contents.site_ids);
  contents.site_labels.clear();
  if (contents.coordinates) std::swap(contents.coordinates->clients, contents.coordinates->sites);
  source.note("--transpose makes the rows sites, and the columns clients");
}

std::vector<std::string> remove_unreachable(Source& source, Contents& contents) {
  // Points reach each other, and a graph's node at least itself.
  if (contents.on_demand) return {};
  std::vector<bool> is_reached(contents.client_ids.size(), false);
  for_each_cost(contents, source.watch(), [&](std::size_t client, std::size_t /*site*/, double cost) {
    if (cost != kMissing) is_reached[client] = true;
  });
  std::vector<std::size_t> kept;
  std::vector<std::string> removed;
  for (std::size_t client = 0; client < is_reached.size(); ++client)
    is_reached[client] ? kept.push_back(client) : removed.push_back(contents.client_ids[client]);
  if (removed.empty()) return removed;
  if (kept.empty()) source.fail("no site reaches any client, so --skip-unreachable leaves none");
  keep_clients(contents.costs, kept, contents.site_ids.size());
  std::erase_if(contents.pairs, [&](const PairCost& pair) { return !is_reached[pair.client]; });
  for (PairCost& pair : contents.pairs)
    pair.client = static_cast<int>(std::ranges::lower_bound(kept, static_cast<std::size_t>(pair.client)) -
                                   kept.begin());
  keep_clients(contents.client_ids, kept);
  for (const AmountKind& kind : kAmountKinds) keep_clients(contents.*kind.values, kept);
  if (contents.coordinates) keep_clients(contents.coordinates->clients, kept);
  source.warn(fmt::format("the answer leaves out {} that no site reaches: {}",
                          count_of(std::ssize(removed), "client"), quote_some(removed)));
  return removed;
}

}  // namespace domp::io
