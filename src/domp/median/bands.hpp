// Cuts the range of the costs into bands, each of which gets one slope and one corridor.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "domp/median/groups.hpp"

namespace domp::median {

/// A cost, coarsened for table look-ups. Ticks keep the order of the costs, and tell exactly whether a cost
/// is below, at or above an edge.
using Tick = std::uint16_t;

/// Above every tick of a cost, and a mask for them all.
inline constexpr Tick kNoTick = 0x3fff;

/// Band h holds the thresholds in [edge(h), edge(h + 1)). The edges run from the least useful cost to the
/// largest.
class Bands {
 public:
  /// An edge has a tick of its own, and the others divide the inside of its band evenly.
  static constexpr int kTicksPerBand = 32;

  /// The bands are narrow where the `typical` payments lie, which are those of a good solution or a guess at
  /// them, dearest first. Few levels are all edges.
  Bands(const Problem& problem, std::span<const Group> groups, std::span<const Payment> typical, int wanted);

  [[nodiscard]] int count() const { return static_cast<int>(edges_.size()) - 1; }
  [[nodiscard]] double edge(int band) const { return edges_[band]; }
  [[nodiscard]] double width(int band) const { return edges_[band + 1] - edges_[band]; }
  /// Whether no useful cost lies strictly inside, so that the count is the same at all its thresholds.
  [[nodiscard]] bool is_exact(int band) const { return is_exact_[band] != 0; }
  /// The last band in all of which the count is at least what it is at this band's first threshold; -1 if
  /// none.
  [[nodiscard]] int last_held_by(int band) const { return is_exact(band) ? band : band - 1; }

  /// `band` starts at 0, and saves the search between calls with ascending costs.
  [[nodiscard]] Tick tick_of(double cost, int& band) const;
  [[nodiscard]] Tick last_tick() const { return edge_tick(count()); }
  [[nodiscard]] static Tick edge_tick(int band) { return static_cast<Tick>(band * kTicksPerBand); }
  /// The number of edges below the costs of the tick.
  [[nodiscard]] static int edges_below(Tick tick) { return (tick + kTicksPerBand - 1) / kTicksPerBand; }
  /// The share of its band that lies below a typical cost of the tick.
  [[nodiscard]] static float share_below(int tick) {
    const int step = tick % kTicksPerBand;
    return step == 0 ? 0 : (static_cast<float>(step) - 0.5F) / (kTicksPerBand - 1);
  }

 private:
  std::vector<double> edges_;
  std::vector<char> is_exact_;
};

/// About `wanted` indices, ascending, that divide the sum of the worths evenly. The first lies `phase` of the
/// way into its part.
[[nodiscard]] std::vector<int> spread_over(std::span<const double> worths, double wanted, double phase);

}  // namespace domp::median
