// Branching on a count: N(t) <= k or N(t) > k, at the first threshold t of a band.
//
// The envelope of Λ over a corridor runs below the concave corners of Λ. A split at such a corner makes it an
// end of the corridor, in that band and in all its neighbours whose corridors hold it, since N never rises.
#pragma once

#include <span>
#include <vector>

#include "bnc/plugins.hpp"
#include "domp/median/slope_model.hpp"
#include "domp/median/slopes.hpp"

namespace domp::median {

class CountSplitter {
 public:
  /// It keeps references to the model and the slopes.
  CountSplitter(const SlopeModel& model, const Slopes& slopes, std::span<const BandCounts> counts);

  /// How far the envelopes lie below Λ at the counts, in all. That is what the splits can gain.
  [[nodiscard]] double loss() const { return loss_; }
  /// A few splits whose two sides lift the envelopes most. There may be none.
  [[nodiscard]] std::vector<bnc::Disjunction> best_splits(const bnc::Domain& domain) const;

 private:
  /// The segment of a band's envelope at its count.
  struct Chord {
    Corner left;
    Corner right;
    double count = 0;
    double value = 0;
    double loss = 0;  ///< times the band's width
  };

  [[nodiscard]] const Corner* highest_corner(const Chord& chord) const;
  [[nodiscard]] double lift(int band, double end, bool is_upper_end) const;
  [[nodiscard]] double priority(int band, double count) const;

  const SlopeModel& model_;
  const Slopes& slopes_;
  std::vector<Chord> chords_;
  double loss_ = 0;
};

}  // namespace domp::median
