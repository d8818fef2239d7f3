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
  const std::size_t sites = contents.site_ids.size();
  std::vector<std::size_t> kept;
  std::vector<std::string> removed;
  for (std::size_t client = 0; client < contents.client_ids.size(); ++client) {
    if (!is_unreachable({&contents.at(client, 0), sites})) {
      kept.push_back(client);
    } else {
      removed.push_back(contents.client_ids[client]);
    }
    source.watch().advance(sites);
  }
  if (removed.empty()) return removed;
  if (kept.empty()) source.fail("no site reaches any client, so --skip-unreachable leaves none");
  keep_clients(contents.costs, kept, sites);
  keep_clients(contents.client_ids, kept);
  for (const AmountKind& kind : kAmountKinds) keep_clients(contents.*kind.values, kept);
  if (contents.coordinates) keep_clients(contents.coordinates->clients, kept);
  source.warn(fmt::format("the answer leaves out {} that no site reaches: {}",
                          count_of(std::ssize(removed), "client"), quote_some(removed)));
  return removed;
}

}  // namespace domp::io
