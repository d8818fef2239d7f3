// The multipliers that turn any weights >= 0 into a cost transform, within a corridor.
//
// The objective is a constant plus the integral of Λ(N(t)). In a band with the corridor [lo, hi], any slope
// π >= 0 gives Λ(N) >= π N + min { Λ(k) - π k : lo <= k <= hi }. At its first threshold, any jump μ >= 0
// gives 0 >= μ (N - hi), and any μ <= 0 gives 0 >= μ (N - lo). The terms in N add up to each client's charge
// under a transform with those slopes and jumps.
#pragma once

#include <span>
#include <vector>

#include "domp/median/bands.hpp"
#include "domp/median/cost_transform.hpp"
#include "domp/median/envelope.hpp"

namespace domp::median {

struct BandMultipliers {
  double slope = 0;
  double jump = 0;
};

/// Piece h + 1 is band h, no client may pay beyond the bands that have multipliers, and the constant is 0.
void make_transform(const Bands& bands, std::span<const BandMultipliers> multipliers,
                    CostTransform& transform);

/// What a band adds to the transform's constant if its count stays within the range, less its rounding error.
[[nodiscard]] double band_constant(const Bands& bands, const TailWeights& tail_weights, int band,
                                   const BandMultipliers& multipliers, const CountRange& range);

/// How many clients pay more than a band's thresholds, at some shares of the sites.
struct BandCounts {
  double mean = 0;
  double first = 0;  ///< at its first threshold
};

/// Where the multipliers of a band stood, in units. Any corridor can go on from it.
struct SavedSlope {
  float slope = 0;
  float excess = 0;  ///< the part of the slope that holds the count within the corridor
  float jump = 0;
  float count = 0;
};

class Slopes {
 public:
  Slopes(const Problem& problem, const Bands& bands, const TailWeights& tail_weights, double unit);

  /// One range per band, neither end of which rises from band to band.
  void set_corridor(std::span<const CountRange> corridor);
  /// Takes the tangents of the envelopes at the counts.
  void start_at(std::span<const double> counts);
  /// Goes on from a save() within a wider corridor.
  void load(std::span<const SavedSlope> saved);
  [[nodiscard]] std::vector<SavedSlope> save() const;
  /// One per live band.
  [[nodiscard]] const std::vector<BandMultipliers>& multipliers() const { return multipliers_; }
  /// Of the transform, from the envelopes: fit to steer by, and no more.
  [[nodiscard]] double estimate_constant() const;

  /// One step of the method of multipliers, towards the slopes at which the envelopes have these counts.
  void update(std::span<const BandCounts> counts);
  /// What better slopes would gain if the counts stood still.
  [[nodiscard]] double error(std::span<const BandCounts> counts) const;

  /// The bands before the first in which no client may pay.
  [[nodiscard]] int live_bands() const { return live_bands_; }
  [[nodiscard]] const Envelope& envelope(int band) const { return envelopes_[band]; }

 private:
  [[nodiscard]] bool has_step(int band) const;
  void set_slope(int band, double slope);

  const Bands& bands_;
  const TailWeights& tail_weights_;
  CostTransform origin_;
  double mean_weight_;
  std::vector<Envelope> envelopes_;
  std::vector<BandMultipliers> multipliers_;
  std::vector<double> counts_;  ///< where the slopes touch the envelopes
  std::vector<double> held_;
  double jump_unit_;
  int live_bands_ = 0;
};

}  // namespace domp::median
