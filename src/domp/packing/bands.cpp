#include "domp/packing/bands.hpp"

#include <algorithm>
#include <cmath>

#include "domp/margins.hpp"

namespace domp::packing {
namespace {

/// A band spans about this share of the bulk of the costs, and a node has about so many bands at most.
constexpr double kBandShare = 1.0 / 48;
constexpr int kMostBands = 96;
/// With a slope per client a band loses nothing where the sites are settled, and costs more.
constexpr int kRankedBands = 24;
/// The bulk of the costs ends at this quantile of the ceilings, as a few that mean "no road" would swamp it.
constexpr double kBulk = 0.9;
/// The gate above the last band is priced like this share of all the bands.
constexpr double kTopGateShare = 0.1;

double end_of_bulk(std::span<const double> upper) {
  return upper[static_cast<std::size_t>(kBulk * static_cast<double>(upper.size() - 1))];
}

/// It is divided by, so it stays clear of underflow.
double scale_of(double width, const SortedCosts& sorted) {
  return std::max(width * sorted.shape().largest, std::numeric_limits<double>::min() / kEpsilon);
}

int count_above(std::span<const double> sorted, double threshold) {
  return static_cast<int>(sorted.end() - std::upper_bound(sorted.begin(), sorted.end(), threshold));
}

/// Equal bands over the bulk of the costs, and one for the rest.
std::vector<double> even_edges(std::span<const double> lower, std::span<const double> upper) {
  std::vector<double> edges;
  for (int edge = 0; edge <= kRankedBands; ++edge)
    edges.push_back(std::lerp(lower.front(), end_of_bulk(upper), 1.0 * edge / kRankedBands));
  edges.push_back(upper.back());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

/// The corners of the corridor, thinned if they are many, and more edges where they are far apart.
std::vector<double> choose_edges(const Problem& problem, std::span<const double> lower,
                                 std::span<const double> upper, std::span<const Gate> gates) {
  std::vector<double> corners(lower.size() + upper.size());
  std::merge(lower.begin(), lower.end(), upper.begin(), upper.end(), corners.begin());
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  const double longest = kBandShare * (end_of_bulk(upper) - lower.front());
  const std::size_t stride = 1 + corners.size() / kMostBands;
  std::vector<double> edges = {corners.front()};
  for (std::size_t index = stride; index < corners.size() + stride - 1; index += stride) {
    const double from = edges.back();
    const double to = corners[std::min(index, corners.size() - 1)];
    const double parts =
        longest > 0 ? std::min<double>(kMostBands / 2.0, std::round((to - from) / longest)) : 1;
    for (int part = 1; part < parts; ++part) {
      const double edge = from + (to - from) * part / parts;
      edges.push_back(problem.step() > 0 ? std::floor(edge) : edge);
    }
    edges.push_back(to);
  }
  for (const Gate& gate : gates)
    edges.push_back(gate.least > 0 ? std::nextafter(gate.threshold, kMissing) : gate.threshold);
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

}  // namespace

void Bands::build(const SortedCosts& sorted, const bnc::Domain& domain, std::span<const double> floors,
                  std::span<const double> ceilings) {
  problem_ = &sorted.problem();
  has_objective_ = !sorted.has(WeightShape::Kind::kSpikes);
  bands_.clear();
  base_ = 0;
  if (sorted.has(WeightShape::Kind::kRising)) {
    add_bands(sorted, domain, {});
    covering_end_ = problem_->weights().back() > 0 ? size() : 0;
    packing_end_ = problem_->weights().front() < 0 ? size() : 0;
    return;
  }
  const std::vector<Gate> gates = sorted.gates(domain, floors, ceilings);
  if (has_objective_) add_bands(sorted, domain, gates);
  for (const Gate& gate : gates) {
    // A solution that passes a spike's bound on its better side belongs to another node, but is no worse for
    // it.
    const double weight = problem_->weights()[gate.position];
    if (!has_objective_ && (gate.least > 0 ? weight <= 0 : weight >= 0)) add_gate(gate, 1);
  }
  // No band lies above the dearest cost, so the gate there stands by itself.
  if (has_objective_ && !bands_.empty() && !gates.empty() && gates.back().most == 0)
    add_gate(gates.back(), scale_of(kTopGateShare * (bands_.back().to - bands_.front().from), sorted));
  find_ends(floors, ceilings);
}

void Bands::add_bands(const SortedCosts& sorted, const bnc::Domain& domain, std::span<const Gate> gates) {
  const std::span<const double> lower = sorted.lower(domain);
  const std::span<const double> upper = sorted.upper(domain);
  std::vector<double> edges = sorted.has(WeightShape::Kind::kRising)
                                  ? even_edges(lower, upper)
                                  : choose_edges(*problem_, lower, upper, gates);
  base_ = edges.front() * problem_->tail_weight(problem_->clients());
  for (std::size_t index = 0; index + 1 < edges.size(); ++index) {
    const double from = edges[index];
    const double to = edges[index + 1];
    bands_.push_back({.from = from,
                      .to = to,
                      .width = to - from,
                      .scale = scale_of(to - from, sorted),
                      .least = count_above(lower, std::nextafter(to, -kMissing)),
                      .most = count_above(upper, from)});
    if (!sorted.has(WeightShape::Kind::kRising)) find_corners(bands_.back());
  }
}

void Bands::add_gate(const Gate& gate, double scale) {
  bands_.push_back({.from = gate.threshold,
                    .to = std::nextafter(gate.threshold, kMissing),
                    .scale = scale,
                    .least = gate.least,
                    .most = gate.most,
                    .corners = {gate.least}});
  if (gate.most > gate.least) bands_.back().corners.push_back(gate.most);
}

void Bands::find_corners(Band& band) const {
  std::vector<int>& corners = band.corners;
  const auto rise = [&](int from, int to) { return problem_->tail_weight(to) - problem_->tail_weight(from); };
  for (int count = band.least; count <= band.most; ++count) {
    for (std::size_t size = corners.size(); size >= 2; corners.resize(--size)) {
      const int a = corners[size - 2];
      const int b = corners[size - 1];
      if (rise(a, b) * (count - b) < rise(b, count) * (b - a)) break;
    }
    corners.push_back(count);
  }
}

/// A count is pressed down where the objective rises with it or a gate holds it, and up likewise.
void Bands::find_ends(std::span<const double> floors, std::span<const double> ceilings) {
  const int varying = problem_->clients() - problem_->constant_positions();
  covering_end_ = packing_end_ = 0;
  for (int index = 0; index < size(); ++index) {
    const Band& band = bands_[index];
    const int last = static_cast<int>(band.corners.size()) - 1;
    const bool rises = last > 0 && height(band, band.corners[last]) > height(band, band.corners[last - 1]);
    const bool falls = last > 0 && height(band, band.corners[1]) < height(band, band.corners[0]);
    if (rises || band.most < std::min(varying, count_above(ceilings, band.from))) covering_end_ = index + 1;
    if (falls || band.least > count_above(floors, std::nextafter(band.to, -kMissing)))
      packing_end_ = index + 1;
  }
}

}  // namespace domp::packing
