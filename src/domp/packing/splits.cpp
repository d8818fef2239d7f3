#include "domp/packing/splits.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace domp::packing {
namespace {

/// A spike's range is split while it is wider than this share of the bound, so that the bound is soon that
/// good.
constexpr double kWideShare = 0.05;

/// How far the envelope is below Λ at the count, times the band's width.
double loss_at(const Bands& bands, const Band& band, double count) {
  const auto next = std::upper_bound(band.corners.begin(), band.corners.end(), count);
  if (next == band.corners.end()) return 0;
  const auto between = [&](int from, int to) {
    return std::lerp(bands.height(band, from), bands.height(band, to), (count - from) / (to - from));
  };
  const int whole = static_cast<int>(count);
  return std::max(0.0, between(whole, whole + 1) - between(next[-1], next[0]));
}

}  // namespace

std::optional<CostSplit> split_a_spike(const SortedCosts& sorted, const bnc::Domain& domain, double rounded) {
  const std::span<const double> weights = sorted.problem().weights();
  const std::span<const double> lower = sorted.lower(domain);
  const std::span<const double> upper = sorted.upper(domain);
  const auto width = [&](int position) {
    return std::abs(weights[position]) * (upper[position] - lower[position]);
  };
  const std::vector<int>& spikes = sorted.shape().spikes;
  const auto widest =
      std::max_element(spikes.begin(), spikes.end(), [&](int a, int b) { return width(a) < width(b); });
  if (widest == spikes.end() || width(*widest) == 0) return std::nullopt;
  // Sites that are no worse than the worst corner may pass all the gates, and then no tree over sites refutes
  // it.
  double worst = 0;
  for (int position = 0; position < std::ssize(weights); ++position)
    worst += weights[position] * (weights[position] > 0 ? upper : lower)[position];
  const int position = *widest;
  const bool is_wide = width(position) > kWideShare * std::abs(sorted.bound(domain));
  const double middle =
      std::min(std::midpoint(lower[position], upper[position]), std::nextafter(upper[position], -kMissing));
  return CostSplit{sorted.split(domain, position, middle), is_wide || rounded <= worst};
}

std::optional<CostSplit> split_a_dent(const SortedCosts& sorted, const bnc::Domain& domain,
                                      const Bands& bands, std::span<const double> counts, double gap) {
  const Problem& problem = sorted.problem();
  std::vector<double> losses;
  for (int index = 0; index < std::ssize(counts); ++index)
    losses.push_back((losses.empty() ? 0 : losses.back()) + loss_at(bands, bands[index], counts[index]));
  if (losses.empty() || !(losses.back() > 0)) return std::nullopt;
  // A split narrows the corridor below its threshold on one side, and above it on the other.
  const auto middle = std::lower_bound(losses.begin(), losses.end(), losses.back() / 2) - losses.begin();
  const Band& band = bands[static_cast<int>(middle)];
  const auto corner = std::upper_bound(band.corners.begin(), band.corners.end(), counts[middle]);
  if (corner == band.corners.end()) return std::nullopt;
  const int from = corner[-1];
  const int to = corner[0];
  const auto dent = [&](int count) {
    return problem.tail_weight(count) - problem.tail_weight(from) -
           (problem.tail_weight(to) - problem.tail_weight(from)) * (count - from) / (to - from);
  };
  if (to - from < 2) return std::nullopt;
  int deepest = from + 1;
  for (int count = deepest; count < to; ++count) deepest = dent(count) > dent(deepest) ? count : deepest;
  const int most = dent(deepest - 1) < dent(deepest + 1) ? deepest - 1 : deepest;
  const int position = problem.clients() - 1 - most;
  const double threshold = std::max(band.from, sorted.lower(domain)[position]);
  return CostSplit{sorted.split(domain, position, threshold), losses.back() > gap};
}

}  // namespace domp::packing
