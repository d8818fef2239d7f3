// The multipliers that the path method starts from, and the temperatures of its stages. Nothing here can make
// a bound wrong; it decides only how good the bound is, and how soon.
#pragma once

#include "domp/paths/smooth_dual.hpp"

namespace domp::paths {

struct SmoothingSchedule {
  /// Guesses multipliers as if all weights were equal. `incumbent` is infinite if there is none.
  SmoothingSchedule(const PathModel& model, double incumbent);

  /// Takes multipliers whose bound is at least that of the region's prices.
  void go_on_from(const PathModel& model, const PricedRegion& region);
  /// Takes the unit from the incumbent, if there is one.
  void measure_by(const PathModel& model, double incumbent);
  /// To close a gap the multipliers must move by about that gap, so it sets the temperature.
  void heat_for_node(double gap);
  void heat_for_trial(double gap);
  /// Chooses the next temperature. Returns whether another stage is worth its time.
  bool plan_next_stage(const Averages& averages, double bound, double cutoff, bool at_root);

  Multipliers multipliers;  ///< the rent is NaN until the first stage
  double temperature = 0;   ///< 0 when a node has yet to choose it
  double unit = 1;          ///< what a typical client adds to the objective
  int stage = 0;            ///< those of this node that count towards its limit
  int all_stages = 0;
  double last_gap = 0;

 private:
  [[nodiscard]] double whole() const { return unit * static_cast<double>(multipliers.clients.size()); }
};

[[nodiscard]] bool is_far_from_maximum(const Averages& averages);

}  // namespace domp::paths
