// Enforces the closest-site constraints by branching on a client's cost.
//
// Where a negative weight rewards a dear cost, the paths send a little of many clients far beyond their open
// sites. No closest-site row forbids that, since it is a mix of solutions that each keep another client away.
// The split "this client pays more than t" closes all its sites within t, and the other side takes its
// reward.
#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "bnc/plugins.hpp"
#include "domp/paths/path_model.hpp"

namespace domp::paths {

class FarClients : public bnc::CandidateSource {
 public:
  explicit FarClients(std::shared_ptr<const PathModel> model);

  /// Finds the client that goes furthest. Returns whether such clients account for much of the gap.
  bool look_at(bnc::Point point, double gap);

  [[nodiscard]] std::string_view name() const override { return "assignments"; }
  void collect(bnc::Point point, const bnc::Domain& domain,
               std::vector<bnc::Disjunction>& candidates) const override;

 private:
  std::shared_ptr<const PathModel> model_;
  double largest_reward_ = 0;                ///< the size of the most negative weight
  const ChoiceColumn* last_near_ = nullptr;  ///< the dearest choice of the near side, if there is a split
};

}  // namespace domp::paths
