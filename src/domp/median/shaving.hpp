// Narrows the corridor: finds how far a count can go before the bound passes the cutoff.
//
// The multipliers of one part of the corridor bound every other part too, since only their constant depends
// on it. So a probe that fails still cuts somewhere further out, and one that succeeds may cut further in.
// Neighbouring bands have nearly the same multipliers, so each probe goes on from the last, and takes only a
// few rounds.
#pragma once

#include <memory>
#include <vector>

#include "bnc/plugins.hpp"
#include "domp/median/slope_dual.hpp"

namespace domp::median {

/// One thread's.
class Shaver {
 public:
  Shaver(const SlopeModel& model, SlopeDual& dual) : model_(model), dual_(dual) {}

  /// The next probe starts afresh from a node's optimum, its *home*.
  void restart(std::shared_ptr<const DualState> home, std::span<const BandCounts> counts);
  /// The lane is one of make_corridor_lanes().
  void shave(int lane, double cutoff, bnc::Domain& domain);

 private:
  /// One end of the range of the count at a band's first threshold.
  struct Side {
    int band = -1;
    bool is_upper = false;

    [[nodiscard]] double inward() const { return is_upper ? -1 : 1; }
  };

  void move_to(Side side);
  bool probe(Side side, double count, int rounds);
  [[nodiscard]] CountRange outer_part(Side side, double count, int band) const;
  [[nodiscard]] bool is_cut_off(Side side, double count, double room) const;
  double cut(Side side, double room, bnc::Domain& domain) const;

  const SlopeModel& model_;
  SlopeDual& dual_;
  std::shared_ptr<const DualState> home_;
  std::vector<BandCounts> home_counts_;
  DualState state_;
  Side last_;
  double distance_ = 0;            ///< from the home count to the end that the last probe left
  double bound_ = 0;               ///< of the last probe's multipliers, over the whole corridor
  std::vector<double> constants_;  ///< what each band adds to that
};

/// Spreads lanes over the bands where a narrower corridor would lift the envelope.
[[nodiscard]] std::shared_ptr<const bnc::Prober> make_corridor_lanes(std::shared_ptr<const SlopeModel> model);

}  // namespace domp::median
