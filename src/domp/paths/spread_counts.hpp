// Branching on counts for the path method: N <= k or N >= k + 1 at its mean, where the paths disagree about
// it.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "bnc/plugins.hpp"
#include "domp/paths/path_model.hpp"

namespace domp::paths {

class SpreadCounts : public bnc::CandidateSource {
 public:
  explicit SpreadCounts(std::shared_ptr<const PathModel> model)
      : model_(std::move(model)), spreads_(model_->band_count()) {}

  /// The standard deviation of the band's count among the paths.
  void set_spread(int band, double spread) { spreads_[band] = spread; }
  /// A node is stuck if the branch that made it has left the bound as it was.
  void set_node(bool has_few_subsets, bool is_stuck);
  [[nodiscard]] double spread(int band) const { return spreads_[band]; }

  [[nodiscard]] std::string_view name() const override { return "counts"; }
  void collect(bnc::Point point, const bnc::Domain& domain,
               std::vector<bnc::Disjunction>& candidates) const override;

 private:
  std::shared_ptr<const PathModel> model_;
  std::vector<double> spreads_;
  double least_spread_ = 0;
};

}  // namespace domp::paths
