// What all workers share of the median method's model for any weights >= 0.
#pragma once

#include <span>
#include <vector>

#include "domp/median/bands.hpp"
#include "domp/median/certificate.hpp"
#include "domp/median/envelope.hpp"
#include "domp/median/layout.hpp"

namespace domp::median {

/// A band loses about the square of its share of the clients. With this many, what is left of the gap is
/// settled by fixing and enumeration; 450 did no better.
inline constexpr int kUsualBands = 256;

/// Its own columns are the counts: for each band, how many people pay more than its first threshold.
struct SlopeModel {
  /// The incumbent, which may be empty, shows where the costs lie. The groups' sizes add up to the people,
  /// and every sum of them is exact.
  SlopeModel(const Problem& problem, std::vector<Group> groups, std::span<const int> incumbent,
             int wanted_bands = kUsualBands);

  Layout layout;
  TailWeights tail_weights;
  std::vector<Payment> typical;  ///< the incumbent's payments or a guess at them, dearest first
  Bands bands;
  /// Two counts are equal or at least this far apart: 1 if all demands and sizes are whole, and else 0.
  double count_step = 1;
  /// Shaving tells counts apart that differ by this much: a small part of a usual client.
  double grain = 1;
  double unit = 1;  ///< about what a person adds to the objective

  [[nodiscard]] int count_column(int band) const { return layout.own_column(band); }
  /// What the columns of this band and of the others leave of its first count, since no count rises.
  [[nodiscard]] CountRange column_range(int band, const bnc::Domain& domain) const;
  /// A wider gap, as without an incumbent, counts as this one.
  [[nodiscard]] double widest_gap() const { return kWidestGap * unit * tail_weights.most(); }
  [[nodiscard]] lp::Model make_columns() const;
  [[nodiscard]] std::vector<double> encode(std::span<const int> open_sites) const;
  /// Per band, the count at its first threshold.
  [[nodiscard]] std::vector<double> counts_of(std::span<const Payment> dearest_first) const;
};

}  // namespace domp::median
