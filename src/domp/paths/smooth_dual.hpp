// The Lagrangian dual with each minimum replaced by a soft minimum, -T log sum exp(-cost / T).
//
// That function is smooth, and its gradient is the violation of the relaxed rows by the mean of all paths and
// site sets, each with the mass exp(-cost / T). As the temperature T falls, its maximum tends to the dual's.
#pragma once

#include <atomic>
#include <vector>

#include "domp/common/minimiser.hpp"
#include "domp/paths/cheapest_paths.hpp"

namespace domp::paths {

/// The mean, by mass, of the paths and site sets.
struct Averages {
  std::vector<double> steps;    ///< how often each is taken
  std::vector<double> sites;    ///< how often each free site is open
  std::vector<double> counts;   ///< per row
  std::vector<double> spreads;  ///< per row, the standard deviation of its count
  double value = 0;             ///< the mean Lagrangian cost, an estimate of the dual's maximum
  double violation = 0;         ///< of the rows "one choice per client", on average
};

class SmoothDual : public SmoothFunction {
 public:
  /// Improves the multipliers, which have been restricted to the chain. Returns the evaluations made.
  int ascend(const PathModel& model, const Chain& chain, double temperature, int evaluations,
             Multipliers& multipliers, const std::atomic<bool>& stop);
  /// At the multipliers that ascend() has left, unless it was stopped.
  [[nodiscard]] Averages averages(const PathModel& model, const Multipliers& multipliers);

  /// The negated dual over T, up to a constant. The coordinates are the changes of v, of u and of the
  /// rent, over T.
  void evaluate(Sample& sample) override;

 private:
  void find_anchors();
  void set_box(const Multipliers& multipliers, double temperature);
  double sum_paths(const std::vector<float>& point);
  double sum_sites(const std::vector<float>& point);
  void set_gradient(Sample& sample);
  [[nodiscard]] int client_coordinate(int client) const { return chain_->size() + client; }

  const Chain* chain_ = nullptr;
  int rent_coordinate_ = 0;
  Minimiser minimiser_;
  std::vector<float> lower_;
  std::vector<float> upper_;

  std::vector<Block> skip_;
  std::vector<Block> take_;
  std::vector<Block> to_end_;
  std::vector<Block> from_start_;
  std::vector<double> boosts_;  ///< per step, the factor by which the point has changed the mass of taking it
  std::vector<int> anchors_;    ///< a typical path's count at each row that is rescaled
  std::vector<double> rescales_;
  std::vector<double> taken_;
  std::vector<double> first_margins_;  ///< per free site, (reward - rent) / T at the start
  std::vector<double> open_;
};

}  // namespace domp::paths
