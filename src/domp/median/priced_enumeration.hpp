// Finishes a node by visiting every set of sites that its prices do not rule out.
//
// The transform bounds the objective from below, so only sets whose charges stay under the cutoff need a
// look. They are found depth first, and each step is bounded as the node was, from the node's prices: a price
// falls to the charge of a chosen site, and rises to that of the cheapest site left. A step takes about a
// hundredth of the time of a node, and needs no corridor to be narrowed.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bnc/scoreboard.hpp"
#include "domp/best_sites.hpp"
#include "domp/common/float_lanes.hpp"
#include "domp/median/cost_transform.hpp"
#include "domp/median/envelope.hpp"
#include "domp/median/group_objective.hpp"
#include "domp/median/layout.hpp"

namespace domp::median {

/// One thread's.
class PricedEnumeration {
 public:
  PricedEnumeration(const Layout& layout, const TailWeights& tail_weights, bnc::Scoreboard& scoreboard,
                    const bnc::Monitor& monitor);

  /// The transform must hold in the domain; the prices, one per group, may be any. `proof` rules out some
  /// sites at once. Returns true only if every solution of the domain under the cutoff has been offered. It
  /// gives up after so much work, which counts about the tiles read.
  bool finish(const bnc::Domain& domain, const CostTransform& transform, std::span<const double> prices,
              const lp::Proof& proof, std::int64_t most_work);

 private:
  struct Candidate {
    int site = 0;
    int first_tile = 0;
    int end_tile = 0;
    float saving = 0;
  };
  /// A pair whose charge is below its group's cap.
  struct Entry {
    int slot = 0;
    int group = 0;
    float charge = 0;
  };
  /// What the groups pay under the sites chosen so far.
  struct WalkState {
    std::vector<Candidate> candidates;
    std::vector<FloatLanes> charges;
    std::vector<FloatLanes> prices;
    std::vector<double> costs;  ///< filled in when a solution needs them
  };

  bool make_tiles(const bnc::Domain& domain, const CostTransform& transform, std::span<const double> prices,
                  const std::vector<int>& sites);
  void sort_into_tiles(std::span<const Entry> entries, const std::vector<int>& sites);
  bool walk(int depth, int wanted);
  float set_prices(WalkState& state, bool is_last_site);
  void improve_prices(WalkState& state, float room);
  bool narrow(WalkState& state, int wanted);
  [[nodiscard]] int central_group(const WalkState& state) const;
  [[nodiscard]] int best_candidate_for(const WalkState& state, int group) const;
  void visit(int depth, int site);

  const Layout& layout_;
  bnc::Scoreboard& scoreboard_;
  const bnc::Monitor& monitor_;
  GroupObjective objective_;
  int blocks_;
  std::vector<FloatLanes> sizes_;

  double scale_ = 1;  ///< charges and prices are kept times this and their group's size
  double constant_ = 0;
  std::vector<int> tile_blocks_;
  std::vector<FloatLanes> tile_charges_;
  std::vector<WalkState> states_;
  std::vector<int> chosen_;  ///< the open sites, and then one per state
  int costed_states_ = 0;
  std::int64_t work_ = 0;
  std::int64_t most_work_ = 0;

  std::vector<FloatLanes> prices_;  ///< of the last step, like the next ones
  std::vector<FloatLanes> lacks_;
  std::vector<double> savings_;
  BestSites best_;
  std::vector<double> costs_;
};

}  // namespace domp::median
