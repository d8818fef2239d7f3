#include "io/dataset.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domp/error.hpp"
#include "io/csv/record.hpp"
#include "io/read/contents.hpp"
#include "io/read/encoding.hpp"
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
  const std::string key = folded(id);
  for (const std::string& other : dataset.site_ids) {
    if (folded(other) == key) hint = fmt::format("did you mean {}?", quote(other));
  }
  throw InputError(fmt::format("{}: {} has no site {}; {}", option, dataset.name, quote(id), hint));
}

}  // namespace

std::vector<SiteSummary> summarize_sites(const Solution& solution) {
  const std::vector<int>& open = solution.open_sites;
  std::vector<SiteSummary> summaries;
  for (const int site : open) summaries.push_back({site});
  for (const Assignment& assignment : solution.assignments) {
    if (assignment.site < 0) continue;
    SiteSummary& summary =
        summaries[std::lower_bound(open.begin(), open.end(), assignment.site) - open.begin()];
    summary.worst_cost =
        summary.clients++ == 0 ? assignment.cost : std::max(summary.worst_cost, assignment.cost);
    summary.mean_cost += assignment.cost;
  }
  for (SiteSummary& summary : summaries) summary.mean_cost /= std::max(summary.clients, 1);
  return summaries;
}

std::vector<int> find_sites(const Dataset& dataset, std::string_view ids, std::string_view option) {
  if (trim(ids).empty()) return {};
  Watch watch;
  const Source list(std::string(option), std::string(ids), watch);
  IdIndex index;
  for (const std::string& id : dataset.site_ids) index.add(id);
  std::vector<int> sites;
  std::vector<bool> listed(dataset.site_ids.size());
  RecordReader reader(list, list.text(), ',', true);
  for (Record row; reader.next(row);) {
    for (const std::string_view id : row.cells) {
      if (id.empty()) continue;
      const int site = index.find(id).value_or(-1);
      if (site < 0) fail_on_unknown_site(dataset, id, option);
      if (listed[site]) throw InputError(fmt::format("{}: site {} is given twice", option, quote(id)));
      listed[site] = true;
      sites.push_back(site);
    }
  }
  return sites;
}

}  // namespace domp::io
