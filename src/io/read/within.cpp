#include "io/read/within.hpp"

#include <fmt/format.h>

#include "domp/error.hpp"
#include "io/csv/durations.hpp"
#include "io/text.hpp"

namespace domp::io {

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
  const std::size_t sites = contents.site_ids.size();
  std::size_t covered = 0;
  std::size_t missing = 0;
  for (std::size_t client = 0; client < contents.client_ids.size(); ++client) {
    for (double& cost : std::span(&contents.at(client, 0), sites)) {
      covered += cost <= limit ? 1 : 0;
      missing += cost == kMissing ? 1 : 0;
      cost = cost <= limit ? 0 : 1;
    }
    source.watch().advance(sites);
  }
  source.note(fmt::format("{} of {} are within {} and cost 0; the others cost 1{}", covered,
                          count_of(std::ssize(contents.costs), "pair"), format_number(limit),
                          missing > 0 ? fmt::format(", the {} without a route too", missing) : ""));
  if (covered > 0 && covered < contents.costs.size()) return;
  source.warn(
      fmt::format("{} cost is within {}, so all plans are alike; is --within in the unit of the costs?",
                  covered > 0 ? "every" : "no", format_number(limit)));
}

}  // namespace domp::io
