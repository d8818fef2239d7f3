#include "domp/median/count_splits.hpp"

#include <algorithm>
#include <cmath>

namespace domp::median {
namespace {

/// So many bands are tried, spread evenly over the loss, and the best few are offered.
constexpr int kTriedBands = 24;
constexpr std::size_t kOfferedSplits = 6;
/// So many neighbouring bands share their pseudo-costs.
constexpr int kBandsPerKey = 8;
/// A side that lifts nothing counts as lifting this share of what the other does.
constexpr double kLeastLiftShare = 0.01;

double interpolate(const Corner& a, const Corner& b, double count) {
  return a.value + (b.value - a.value) * (count - a.count) / (b.count - a.count);
}

}  // namespace

CountSplitter::CountSplitter(const SlopeModel& model, const Slopes& slopes,
                             std::span<const BandCounts> counts)
    : model_(model), slopes_(slopes), chords_(slopes.live_bands()) {
  for (int band = 0; band < slopes.live_bands(); ++band) {
    const Envelope& envelope = slopes.envelope(band);
    if (envelope.segments() == 0) continue;
    const double count = std::clamp(counts[band].mean, envelope.least(), envelope.most());
    const int segment = envelope.segment_at(count);
    const double value = envelope(count);
    const double loss = model.bands.width(band) * std::max(0.0, model.tail_weights(count) - value);
    chords_[band] = {envelope.vertices()[segment], envelope.vertices()[segment + 1], count, value, loss};
    loss_ += loss;
  }
}

/// The corner of Λ that lies furthest above the chord; null if there is none.
const Corner* CountSplitter::highest_corner(const Chord& chord) const {
  const std::span<const Corner> corners =
      model_.tail_weights.concave_corners(chord.left.count, chord.right.count);
  const double slope = (chord.right.value - chord.left.value) / (chord.right.count - chord.left.count);
  const auto highest =
      std::max_element(corners.begin(), corners.end(), [&](const Corner& a, const Corner& b) {
        return a.value - slope * a.count < b.value - slope * b.count;
      });
  return highest == corners.end() ? nullptr : &*highest;
}

/// About how much the band gains at its count if its corridor gets a new end.
double CountSplitter::lift(int band, double end, bool is_upper_end) const {
  const Chord& chord = chords_[band];
  if (chord.loss == 0 || (is_upper_end ? end >= chord.right.count : end <= chord.left.count)) return 0;
  if (is_upper_end ? chord.count >= end : chord.count <= end) return chord.loss;
  const Corner corner = {end, model_.tail_weights(end)};
  const double value =
      interpolate(is_upper_end ? chord.left : corner, is_upper_end ? corner : chord.right, chord.count);
  return std::clamp(model_.bands.width(band) * (value - chord.value), 0.0, chord.loss);
}

double CountSplitter::priority(int band, double count) const {
  const double above = count + model_.count_step;
  double down = 0;
  for (int later = band; later < slopes_.live_bands() && slopes_.envelope(later).most() > count; ++later)
    down += lift(later, count, true);
  double up = 0;
  for (int earlier = model_.bands.last_held_by(band);
       earlier >= 0 && slopes_.envelope(earlier).least() < above; --earlier)
    up += lift(earlier, above, false);
  const double larger = std::max(down, up) / loss_;
  return (std::min(down, up) / loss_ + kLeastLiftShare * larger) * std::sqrt(larger);
}

std::vector<bnc::Disjunction> CountSplitter::best_splits(const bnc::Domain& domain) const {
  std::vector<double> losses;
  for (const Chord& chord : chords_) losses.push_back(chord.loss);
  std::vector<bnc::Disjunction> splits;
  for (const int band : spread_over(losses, kTriedBands, 0.5)) {
    const Corner* corner = highest_corner(chords_[band]);
    if (corner == nullptr) continue;
    // A corner may lie within a person. Whole counts fall to either side of it.
    const double count = model_.count_step > 0 ? std::floor(corner->count) : corner->count;
    const double above = count + model_.count_step;
    if (const CountRange range = model_.column_range(band, domain);
        count < range.least || count >= range.most || above <= range.least)
      continue;
    const int column = model_.count_column(band);
    splits.push_back({.down = {{column, 0, count}},
                      .up = {{column, above, model_.tail_weights.most()}},
                      .key = band / kBandsPerKey,
                      .priority = priority(band, count)});
  }
  std::erase_if(splits, [](const bnc::Disjunction& split) { return !(split.priority > 0); });
  std::stable_sort(splits.begin(), splits.end(),
                   [](const auto& a, const auto& b) { return a.priority > b.priority; });
  splits.resize(std::min(splits.size(), kOfferedSplits));
  return splits;
}

}  // namespace domp::median
