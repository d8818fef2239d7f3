#include "io/dataset.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domp/error.hpp"
#include "io/csv/record.hpp"
#include "io/read/contents.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// Enough ids to show what they look like.
constexpr std::size_t kExampleIds = 5;

[[noreturn]] void fail_on_unknown_site(const Dataset& dataset, std::string_view id, std::string_view option) {
  std::string hint = "its sites are ";
  for (std::size_t site = 0; site < std::min(dataset.site_ids.size(), kExampleIds); ++site) {
    hint += (site > 0 ? ", " : "") + quote(dataset.site_ids[site]);
  }
  if (dataset.site_ids.size() > kExampleIds) hint += ", ..., " + quote(dataset.site_ids.back());
  const std::string key = loose_id(id);
  for (const std::string& other : dataset.site_ids) {
    if (loose_id(other) == key) hint = fmt::format("did you mean {}?", quote(other));
  }
  throw InputError(fmt::format("{}: {} has no site {}; {}", option, dataset.name, quote(id), hint));
}

}  // namespace

std::string advice_on_unreachable(const Dataset& dataset) {
  std::vector<std::string> ids;
  for (int client = 0; client < dataset.instance.clients(); ++client) {
    if (dataset.instance.demand(client) > 0 && dataset.instance.source().cheapest(client, 1).empty())
      ids.push_back(dataset.client_ids[client]);
  }
  if (ids.empty()) return {};
  return fmt::format("; --skip-unreachable leaves out {} that no site reaches: {}",
                     count_of(std::ssize(ids), "client"), quote_some(ids));
}

std::optional<int> unserved_client(const Instance& instance, const Solution& solution) {
  for (int client = 0; client < instance.clients(); ++client) {
    if (solution.assignments[client].site < 0 && instance.demand(client) > 0) return client;
  }
  return std::nullopt;
}

std::vector<int> find_sites(const Dataset& dataset, std::string_view ids, std::string_view option) {
  IdIndex index;
  for (const std::string& id : dataset.site_ids) index.add(id);
  std::vector<int> sites;
  std::vector<bool> listed(dataset.site_ids.size());
  for (const std::string& id : split_list(ids, option)) {
    const int site = index.find(id).value_or(-1);
    if (site < 0) fail_on_unknown_site(dataset, id, option);
    if (listed[site]) throw InputError(fmt::format("{}: site {} is given twice", option, quote(id)));
    listed[site] = true;
    sites.push_back(site);
  }
  return sites;
}

}  // namespace domp::io
