#include "io/read/within.hpp"

#include <fmt/format.h>

#include "domp/error.hpp"
#include "io/csv/durations.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// The pairs within the limit, if they are plainly none or all; else 1.
std::size_t count_extremes(const ComputedCosts& costs, double limit) {
  const std::vector<int> reached = costs.count_reached(std::vector<bool>(costs.sites(), true));
  bool has_any = false;
  bool has_all = true;
  for (int client = 0; client < costs.clients(); ++client) {
    has_any = has_any || costs.cheapest(client, 1).at(0).cost <= limit;
    has_all = has_all && reached[client] == costs.sites() && costs.limit(client) <= limit;
  }
  return has_all ? static_cast<std::size_t>(costs.clients()) * costs.sites() : has_any ? 1 : 0;
}

}  // namespace

std::optional<double> within_limit(const ReadOptions& options) {
  if (options.within.empty()) return std::nullopt;
  if (const std::optional<double> number = parse_number(trim(options.within))) return number;
  const std::optional<Duration> duration = parse_duration(trim(options.within));
  if (duration && !duration->is_short) return duration->seconds;
  throw InputError(fmt::format(
      "--within is {}, but must be a number in the unit of the costs, or a duration such as 0:15:00",
      quote(options.within)));
}

void apply_within(Source& source, Contents& contents, double limit) {
  std::size_t covered = 0;
  std::size_t given = 0;
  for_each_cost(contents, source.watch(), [&](std::size_t /*client*/, std::size_t /*site*/, double& cost) {
    covered += cost <= limit ? 1 : 0;
    given += cost != kMissing ? 1 : 0;
    if (!contents.is_sparse()) cost = cost <= limit ? 0 : 1;
  });
  const std::size_t missing = contents.size() - given;
  if (contents.on_demand) {
    covered = count_extremes(*as_computed(*contents.on_demand), limit);
    source.note(fmt::format("the pairs that are within {} cost 0, and the others 1", format_number(limit)));
  } else {
    source.note(fmt::format("{} of {} are within {} and cost 0; the others cost 1{}", covered,
                            count_of(static_cast<std::int64_t>(contents.size()), "pair"),
                            format_number(limit),
                            missing > 0 ? fmt::format(", the {} without a route too", missing) : ""));
  }
  if (covered > 0 && covered < contents.size()) return;
  source.warn(
      fmt::format("{} cost is within {}, so all plans are alike; is --within in the unit of the costs?",
                  covered > 0 ? "every" : "no", format_number(limit)));
}

}  // namespace domp::io
