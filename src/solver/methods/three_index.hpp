// The steps that the six methods on the three-index model share.
#pragma once

#include <memory>
#include <optional>

#include "bnc/formulation.hpp"
#include "domp/common/region.hpp"
#include "domp/three_index/layout.hpp"
#include "domp/three_index/model.hpp"
#include "domp/three_index/separation.hpp"
#include "domp/three_index/windows.hpp"
#include "solver/method.hpp"

namespace domp::solver {

/// Declares one of the six. One that separates order constraints reads the options for cuts too.
[[nodiscard]] Method three_index_method(std::string_view name, void (*run)(Run& run), bool separates);

class ThreeIndexRun {
 public:
  explicit ThreeIndexRun(Run& run) : run_(run) {}

  /// Runs the heuristic and the preprocessing. Returns whether a search is needed.
  bool prepare();
  [[nodiscard]] const std::shared_ptr<const three_index::Layout>& layout() const { return layout_; }

  /// The model with the plug-ins that all six methods use, and no separator.
  [[nodiscard]] bnc::Formulation formulation(const three_index::ModelShape& shape) const;
  [[nodiscard]] three_index::SeparationSettings separation(bool lazy) const;
  [[nodiscard]] static bnc::Settings default_settings();
  /// Does nothing if the monitor is stopped, so the formulation may then be incomplete.
  void search(bnc::Formulation formulation, const bnc::Settings& defaults);

 private:
  [[nodiscard]] three_index::Layout preprocess(three_index::PairSet pairs,
                                               const std::optional<Region>& region);
  /// For when preprocessing has left no solution that is still wanted. Returns false.
  bool conclude_without_model();

  Run& run_;
  std::shared_ptr<const three_index::Layout> layout_;
  /// What preprocessing has proved. It is held back until the search ends, so that the root bound and the
  /// log show the method's own relaxation.
  double bound_ = -lp::kInfinity;
};

}  // namespace domp::solver
