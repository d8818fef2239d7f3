// The Lagrangian dual of a p-median problem, solved by coordinate ascent on an augmented Lagrangian.
//
// Give each group i of w(i) clients a price u(i). Site j then saves s(j) = Σ_i w(i) (u(i) - c(i,j))⁺, and no
// solution costs less than Σ_i w(i) u(i) less the p largest savings. The best prices give the LP's bound.
// To find them, each site responds to its saving with a share y(j) = (ȳ(j) + σ (s(j) - ω))⁺, where ȳ are
// the shares of the previous sweep, σ is the gain, and the rent ω makes the shares add up to p. A sweep
// moves one price after another to where the group's cheaper sites have one share in all.
#pragma once

#include <cstdint>
#include <random>
#include <span>
#include <utility>
#include <vector>

#include "bnc/monitor.hpp"
#include "domp/best_sites.hpp"
#include "domp/median/certificate.hpp"
#include "domp/median/site_lists.hpp"
#include "lp/model.hpp"

namespace domp::median {

/// Where an ascent ended. Any subproblem of the same groups can go on from it; an empty one starts cold.
struct Iterate {
  std::vector<double> prices;                 ///< per group
  std::vector<std::pair<int, float>> shares;  ///< the sites with a positive share
  double gain = 0;
};

struct Effort {
  int sweeps = 0;
  /// The ascent ends once the bound is above it.
  double target = lp::kInfinity;
  /// It also ends once the bound is about this share of its distance to the target from the LP's value.
  double slack = 0;
  /// Or this share of its own size.
  double tolerance = 1e-9;
};

/// One thread's solver.
class Ascent {
 public:
  Ascent(const Problem& problem, std::span<const Group> groups, const bnc::Monitor& monitor);

  /// Returns a bound that allows for rounding error: +infinity if the subproblem plainly has no solution,
  /// and -infinity if the monitor stopped it at once. The results below hold only after a finite bound.
  double run(const Subproblem& subproblem, const Iterate& start, const Effort& effort);

  [[nodiscard]] Iterate iterate() const;
  /// Over the sites, within the subproblem's bounds.
  [[nodiscard]] const lp::Proof& proof() const { return proof_; }
  /// Per site, in [0, 1] and p in all: close to an optimum of the LP.
  [[nodiscard]] std::span<const double> point() const { return point_; }
  /// Of the last run.
  [[nodiscard]] int sweeps() const { return sweeps_; }
  /// The pairs visited by all runs so far: a measure of time that is the same on every machine.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  /// Estimates of the LP's value from both sides, and of who is to blame for the difference.
  struct Progress {
    double bound = 0;
    double primal = 0;
    double price_error = 0;  ///< what the prices would gain if the shares stood still
    double share_error = 0;  ///< what the shares would gain if the prices stood still
  };

  Iterate cold_start();
  bool load(const Iterate& start);
  void climb(const CostTransform& transform, const Effort& effort);
  void sweep();
  void move_price(int group);
  void pass_on(int group, double price, int reach);
  void set_rent();
  void set_gain(double gain);
  Progress measure(double target);
  void find_savings(std::span<const double> prices);
  const BestSites& largest_savings();
  double certify(const CostTransform& transform);
  void find_point(const Subproblem& subproblem);

  /// The charge of a slot on the group's list, or of the end of it.
  double charge(int group, int index) {
    if (index == std::ssize(lists_[group].charges)) lists_.extend(group, -lp::kInfinity);
    return lists_[group].charges[index];
  }

  const Problem& problem_;
  std::span<const Group> groups_;
  const bnc::Monitor& monitor_;
  SiteLists lists_;

  std::vector<double> prices_;  ///< per group
  std::vector<double> best_prices_;
  std::vector<int> reach_;   ///< per group: the slots before it are at most the price, the others at least
  std::vector<int> active_;  ///< the groups with a choice
  std::vector<int> blocks_;

  std::vector<double> shares_;     ///< per slot: ȳ
  std::vector<double> responses_;  ///< per slot: ȳ + σ (s - ω)
  std::vector<double> savings_;    ///< per slot, as of the last measure() or find_savings()
  std::vector<double> scratch_;
  BestSites best_sites_;
  double gain_ = 0;
  double rent_ = 0;

  std::minstd_rand random_;
  lp::Proof proof_;
  std::vector<double> point_;
  int sweeps_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace domp::median
