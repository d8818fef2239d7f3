#include "domp/median/slopes.hpp"

#include <algorithm>
#include <cmath>

#include "domp/margins.hpp"

namespace domp::median {
namespace {

// A count that is off by all the clients moves a slope by this many mean weights, and a jump up or down by
// this many units. From three times these, the counts of street data swung back and forth.
constexpr double kSlopeRate = 2.5;
constexpr double kRisingJumpRate = 0.3;
constexpr double kFallingJumpRate = 0.4;

}  // namespace

Slopes::Slopes(const Problem& problem, const Bands& bands, const TailWeights& tail_weights, double unit)
    : bands_(bands), tail_weights_(tail_weights), envelopes_(bands.count()), jump_unit_(unit) {
  origin_.add_origin(problem);
  const double mean = tail_weights(tail_weights.most()) / tail_weights.most();
  mean_weight_ = std::isnormal(mean) ? mean : 1;
}

void Slopes::set_corridor(std::span<const CountRange> corridor) {
  for (live_bands_ = 0; live_bands_ < bands_.count() && corridor[live_bands_].most > 0; ++live_bands_) {
    envelopes_[live_bands_].build(tail_weights_, corridor[live_bands_].least, corridor[live_bands_].most);
  }
  multipliers_.resize(live_bands_);
  counts_.resize(live_bands_);
  held_.resize(live_bands_);
  for (int band = 0; band < live_bands_; ++band) held_[band] = corridor[band].held;
}

/// Only where the upper end of the corridor falls does it say more than in the band before.
bool Slopes::has_step(int band) const {
  return envelopes_[band].most() < (band > 0 ? envelopes_[band - 1].most() : tail_weights_.most());
}

/// No count is below 0, so there a slope under the envelope's first gains nothing. One that rounding has put
/// just above it would cost its error times the width, which is vast below a cost that stands for "no road".
void Slopes::set_slope(int band, double slope) {
  const Envelope& envelope = envelopes_[band];
  multipliers_[band].slope =
      envelope.least() == 0 ? std::max(slope, envelope.slope(0)) * (1 - kWideMargin) : std::max(slope, 0.0);
}

void Slopes::start_at(std::span<const double> counts) {
  for (int band = 0; band < live_bands_; ++band) {
    const Envelope& envelope = envelopes_[band];
    counts_[band] = std::clamp(counts[band], envelope.least(), envelope.most());
    multipliers_[band] = {};
    set_slope(band,
              envelope.segments() > 0 ? envelope.slope(envelope.segment_at(counts_[band])) : mean_weight_);
  }
}

void Slopes::load(std::span<const SavedSlope> saved) {
  for (int band = 0; band < live_bands_; ++band) {
    const Envelope& envelope = envelopes_[band];
    const SavedSlope old = band < std::ssize(saved) ? saved[band] : SavedSlope();
    multipliers_[band] = {std::max(0.0, old.slope * mean_weight_),
                          (old.jump > 0 ? has_step(band) : held_[band] > 0) ? old.jump * jump_unit_ : 0};
    counts_[band] = std::clamp<double>(old.count, envelope.least(), envelope.most());
    if (envelope.segments() == 0) continue;
    // The nearest slope of the new envelope at the old count.
    const double excess = old.excess * mean_weight_;
    const int right = envelope.segment_at(counts_[band]);
    const int left = right > 0 && envelope.vertices()[right].count == counts_[band] ? right - 1 : right;
    set_slope(band, excess + std::min(std::max(old.slope * mean_weight_ - excess, envelope.slope(left)),
                                      envelope.slope(right)));
  }
}

std::vector<SavedSlope> Slopes::save() const {
  std::vector<SavedSlope> saved(live_bands_);
  for (int band = 0; band < live_bands_; ++band) {
    const Envelope& envelope = envelopes_[band];
    const BandMultipliers& own = multipliers_[band];
    const double inside = envelope.segments() == 0 ? own.slope
                                                   : std::min(std::max(own.slope, envelope.slope(0)),
                                                              envelope.slope(envelope.segments() - 1));
    const double excess = std::abs(own.slope - inside) > 2 * kWideMargin * inside ? own.slope - inside : 0;
    saved[band] = {static_cast<float>(own.slope / mean_weight_), static_cast<float>(excess / mean_weight_),
                   static_cast<float>(own.jump / jump_unit_), static_cast<float>(counts_[band])};
  }
  return saved;
}

void Slopes::update(std::span<const BandCounts> counts) {
  const double stiffness = kSlopeRate * mean_weight_ / tail_weights_.most();
  for (int band = 0; band < live_bands_; ++band) {
    const Envelope& envelope = envelopes_[band];
    BandMultipliers& own = multipliers_[band];
    const double target = counts[band].mean + own.slope / stiffness;
    counts_[band] = envelope.proximal_count(target, stiffness);
    set_slope(band, stiffness * (target - counts_[band]));
    const double rate = jump_unit_ / tail_weights_.most();
    const double raised =
        has_step(band) ? own.jump + kRisingJumpRate * rate * (counts[band].first - envelope.most()) : 0;
    const double lowered =
        held_[band] > 0 ? own.jump + kFallingJumpRate * rate * (counts[band].first - held_[band]) : 0;
    own.jump = raised > 0 ? raised : std::min(lowered, 0.0);
  }
}

double Slopes::error(std::span<const BandCounts> counts) const {
  double error = 0;
  for (int band = 0; band < live_bands_; ++band) {
    const Envelope& envelope = envelopes_[band];
    const BandMultipliers& own = multipliers_[band];
    const double count = std::clamp(counts[band].mean, envelope.least(), envelope.most());
    const double outside = counts[band].mean - count;
    error += bands_.width(band) * (envelope(count) - own.slope * count - envelope.intercept(own.slope));
    error += bands_.width(band) * (outside > 0 ? outside * mean_weight_ : -outside * own.slope);
    error += std::max(own.jump, 0.0) * std::abs(counts[band].first - envelope.most());
  }
  return error;
}

double Slopes::estimate_constant() const {
  double constant = origin_.constant;
  for (int band = 0; band < live_bands_; ++band) {
    constant +=
        bands_.width(band) * envelopes_[band].intercept(multipliers_[band].slope) -
        multipliers_[band].jump * (multipliers_[band].jump > 0 ? envelopes_[band].most() : held_[band]);
  }
  return constant;
}

void make_transform(const Bands& bands, std::span<const BandMultipliers> multipliers,
                    CostTransform& transform) {
  transform.ceiling = bands.edge(static_cast<int>(multipliers.size()));
  transform.constant = transform.magnitude = 0;
  transform.pieces.assign(multipliers.size() + 1, {bands.edge(0), 0, 0});
  double value = 0;
  for (int band = 0; band < std::ssize(multipliers); ++band) {
    value += multipliers[band].jump;
    transform.pieces[band + 1] = {bands.edge(band), value, multipliers[band].slope};
    value += bands.width(band) * multipliers[band].slope;
  }
}

double band_constant(const Bands& bands, const TailWeights& tail_weights, int band,
                     const BandMultipliers& multipliers, const CountRange& range) {
  const double by_slope =
      bands.width(band) * tail_weights.intercept(multipliers.slope, range.least, range.most);
  const double by_jump = multipliers.jump * (multipliers.jump > 0 ? range.most : range.held);
  return by_slope - by_jump - rounding_error(4, std::abs(by_slope) + std::abs(by_jump));
}

}  // namespace domp::median
