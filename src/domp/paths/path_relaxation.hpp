// The path method's relaxation: the dual is smoothed and maximised at falling temperatures, one *stage* per
// call, and after each stage the exact bound of the multipliers is taken.
#pragma once

#include <memory>

#include "bnc/monitor.hpp"
#include "bnc/relaxation.hpp"
#include "bnc/scoreboard.hpp"
#include "domp/paths/far_clients.hpp"
#include "domp/paths/smooth_dual.hpp"
#include "domp/paths/smoothing_schedule.hpp"
#include "domp/paths/spread_counts.hpp"

namespace domp::paths {

/// Multipliers in single precision, as multiples of the unit: a child heats up again anyway.
struct PathWarmStart : bnc::WarmStart {
  std::vector<float> clients;
  std::vector<float> choices;
  double unit = 1;
  double rent = 0;
  double bound = 0;
  bool is_proved = true;  ///< otherwise the bound only sets the first temperature
};

class PathRelaxation : public bnc::Relaxation {
 public:
  PathRelaxation(std::shared_ptr<const PathModel> model, SmoothingSchedule start, bool fixes,
                 bnc::Scoreboard& scoreboard, bnc::Monitor& monitor);

  bnc::Evaluation solve(const bnc::Domain& domain, bnc::Cutoff cutoff, int depth) override;
  bnc::Evaluation trial(const bnc::Domain& domain, bnc::Cutoff cutoff, int iterations) override;
  [[nodiscard]] std::span<const double> point() const override { return point_; }
  [[nodiscard]] const lp::Proof* proof() const override { return nullptr; }
  [[nodiscard]] std::vector<const bnc::CandidateSource*> candidate_sources() const override {
    return {&spread_counts_, &far_clients_};
  }
  [[nodiscard]] bool works_in_stages() const override { return true; }
  [[nodiscard]] std::shared_ptr<const bnc::WarmStart> save() const override;
  void load(const bnc::WarmStart& state) override;

  [[nodiscard]] const SmoothingSchedule& schedule() const { return state_; }
  [[nodiscard]] double spread(int band) const { return spread_counts_.spread(band); }

 private:
  void ascend(int evaluations);
  void set_point(const bnc::Domain& domain, const Averages& averages);
  void offer(std::vector<int> sites, const bnc::Domain& domain);

  std::shared_ptr<const PathModel> model_;
  SmoothingSchedule state_;
  bool fixes_;
  bnc::Scoreboard& scoreboard_;
  bnc::Monitor& monitor_;
  SpreadCounts spread_counts_;
  FarClients far_clients_;
  double bound_ = -lp::kInfinity;  ///< the best since the node's multipliers began
  double parent_bound_ = -lp::kInfinity;
  Chain chain_;
  CheapestPaths paths_;
  SmoothDual dual_;
  std::vector<double> point_;
  std::vector<int> last_offer_;
};

}  // namespace domp::paths
