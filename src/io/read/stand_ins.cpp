#include "io/read/stand_ins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/csv/numerals.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// A real cost is seldom this many times the next largest.
constexpr double kStandInFactor = 3;
constexpr double kLeastStandIn = 999;
/// From here on any number will do: no journey is this many times another.
constexpr double kAbsurdFactor = 1e6;
/// Costs that are really negative take more values than -1 and -9999.
constexpr std::size_t kMostNegativeStandIns = 2;

bool is_power(double value, double base) {
  return value == std::pow(base, std::round(std::log(value) / std::log(base)));
}

/// 9999, or 9999.99.
bool is_nines(double value) { return value >= kLeastStandIn && is_power(std::floor(value) + 1, 10); }

}  // namespace

bool is_stand_in(double value, double others) {
  if (value < kLeastStandIn || value < kStandInFactor * others) return false;
  return is_nines(value) || is_power(value, 10) || is_power(value + 1, 2) || value > kAbsurdFactor * others;
}

std::optional<double> no_route_number(const ReadOptions& options) {
  const std::optional<double> number = parse_numeral(options.no_route, '.');
  return number ? number : parse_numeral(options.no_route, ',');
}

void apply_no_route(Source& source, Contents& contents, const ReadOptions& options) {
  const std::optional<double> value = no_route_number(options);
  if (!value) return;
  for_each_cost(contents, source.watch(), [&](std::size_t /*client*/, std::size_t /*site*/, double& cost) {
    if (cost == *value) cost = kMissing;
  });
}

void doubt_stand_ins(Source& source, const Contents& contents, const ReadOptions& options) {
  if (!options.no_route.empty()) return;
  std::set<double> negatives;  // the lowest few
  double largest = 0;
  double second = 0;
  for_each_cost(contents, source.watch(), [&](std::size_t /*client*/, std::size_t /*site*/, double cost) {
    if (cost < 0 && negatives.insert(cost).second && negatives.size() > kMostNegativeStandIns + 1)
      negatives.erase(std::prev(negatives.end()));
    if (cost <= second || cost == largest || cost == kMissing) return;
    second = std::min(cost, largest);
    largest = std::max(cost, largest);
  });
  const auto warn = [&](double value) {
    std::size_t first = contents.size();
    const std::size_t sites = contents.site_ids.size();
    for_each_cost(contents, source.watch(), [&](std::size_t client, std::size_t site, double cost) {
      if (cost == value) first = std::min(first, client * sites + site);
    });
    source.warn(
        fmt::format("{0} is read as a cost, first for client {1} and site {2}; give --no-route {0} if it "
                    "means that there is no route, or --no-route none",
                    format_number(value), quote(contents.client_ids[first / sites]),
                    quote(contents.site_ids[first % sites])));
  };
  if (!negatives.empty() &&
      ((negatives.size() <= kMostNegativeStandIns && largest > 0) || is_nines(-*negatives.begin())))
    warn(*negatives.begin());
  if (second > 0 && is_stand_in(largest, second)) warn(largest);
}

}  // namespace domp::io
