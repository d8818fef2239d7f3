// The steps that the six methods on the three-index model share.
#pragma once

#include <memory>
#include <optional>

#include "bnc/formulation.hpp"
#include "domp/counts/region.hpp"
#include "domp/ordered/layout.hpp"
#include "domp/ordered/model.hpp"
#include "domp/ordered/separation.hpp"
#include "domp/ordered/windows.hpp"
#include "solver/method.hpp"

namespace domp::solver {

class ThreeIndexRun {
 public:
  explicit ThreeIndexRun(Run& run) : run_(run) {}

  /// Runs the heuristic and the preprocessing. Returns whether a search is needed.
  bool prepare();
  [[nodiscard]] const std::shared_ptr<const ordered::Layout>& layout() const { return layout_; }

  /// The model with the plug-ins that all six methods use, and no separator.
  [[nodiscard]] bnc::Formulation formulation(const ordered::ModelShape& shape) const;
  [[nodiscard]] ordered::SeparationSettings separation(bool lazy) const;
  [[nodiscard]] static bnc::Settings default_settings();
  /// Does nothing if the monitor is stopped, so the formulation may then be incomplete.
  void search(bnc::Formulation formulation, const bnc::Settings& defaults);

 private:
  [[nodiscard]] ordered::Layout preprocess(ordered::PairSet pairs,
                                           const std::optional<counts::Region>& region);
  /// For when preprocessing has left no solution that is still wanted. Returns false.
  bool conclude_without_model();

  Run& run_;
  std::shared_ptr<const ordered::Layout> layout_;
  /// What preprocessing has proved. It is held back until the search ends, so that the root bound and the
  /// log show the method's own relaxation.
  double bound_ = -lp::kInfinity;
};

}  // namespace domp::solver
