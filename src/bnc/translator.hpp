// The plug-in through which a model's nodes reach a checkpoint, or another machine.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bnc/conditions.hpp"
#include "bnc/plugins.hpp"
#include "bnc/relaxation.hpp"

namespace domp::bnc {

/// Translates between the bounds of a model's own columns and ranges of the problem's measures. The tree
/// translates the decisions itself, so a formulation that branches on nothing else needs no translator.
///
/// Both directions may leave things out, and neither may lose a solution. But what is left out of a
/// *branching* makes the two sides overlap, and the overlap is searched twice. So a formulation that branches
/// on other columns should describe those exactly, and get the same bounds back from its own ranges.
///
/// Its name is that of the model. It must own all that it refers to, but for the problem.
class Translator : public Plugin {
 public:
  /// Appends ranges that hold for each wanted solution whose point lies in the domain: what the bounds of
  /// this column say. The column is no decision, and the domain is not empty.
  virtual void describe(int column, const Domain& domain, std::vector<Range>& ranges) const = 0;
  /// Appends changes that keep the point of each wanted solution in `domain` that satisfies the range, whose
  /// ends may be infinite or crossed. Returns false if the model cannot express that measure.
  virtual bool impose(const Range& range, const Domain& domain, Changes& changes) const = 0;

  /// Optional, for a relaxation that is slow to reach a deep node from the root's warm start. The numbers
  /// must not depend on the model's columns, and six digits of each are kept. The domain is that of a node
  /// with this start.
  [[nodiscard]] virtual std::vector<float> pack(const WarmStart& /*start*/, const Domain& /*domain*/) const {
    return {};
  }
  /// The numbers are finite, but may be any; null if they make no sense. Neither they nor the node's bound,
  /// which may not hold in all of its domain, may enter a bound of the relaxation unchecked.
  [[nodiscard]] virtual std::shared_ptr<const WarmStart> unpack(std::span<const float> /*numbers*/,
                                                                double /*bound*/) const {
    return nullptr;
  }

 protected:
  /// For a range that no point of the model satisfies.
  static constexpr BoundChange kImpossible = {0, lp::kInfinity, -lp::kInfinity};
};

}  // namespace domp::bnc
