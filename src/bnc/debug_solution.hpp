// Follows a known solution through the search, and stops at the first step that wrongly loses it.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "bnc/domain.hpp"
#include "bnc/formulation.hpp"
#include "bnc/node.hpp"
#include "bnc/scoreboard.hpp"

namespace domp::bnc {

/// Every check throws std::logic_error, naming the step. A solution above the cutoff may be lost freely, and
/// without a debug solution nothing is checked.
class DebugSolution {
 public:
  DebugSolution(const Goal& goal, const Formulation& formulation, const Scoreboard& scoreboard);

  /// Whether the domain holds the solution, and the search still wants it.
  [[nodiscard]] bool is_in(const Domain& domain) const {
    return wanted() && domain.contains(point_, tolerance_);
  }

  /// `was_in` is what is_in() said before the step.
  void check_kept(bool was_in, const Domain& domain, std::string_view step) const;
  void check_bound(const Domain& domain, double bound, std::string_view step) const;
  void check_cut(const Domain& domain, const lp::Row& cut, bool is_local, std::string_view step) const;
  void check_split(const Domain& domain, const Disjunction& disjunction, std::string_view step) const;
  void check_closed(const Domain& domain, std::string_view step) const;
  /// The nodes are all that is open below a root with that domain.
  void check_covered(const Domain& root, std::span<const Node> nodes, std::string_view step) const;

 private:
  [[nodiscard]] bool wanted() const { return objective_ <= scoreboard_.cutoff(); }
  [[noreturn]] void fail(std::string_view step, std::string_view fault) const;

  const Scoreboard& scoreboard_;
  double tolerance_;
  double objective_ = lp::kInfinity;
  std::vector<double> point_;
};

}  // namespace domp::bnc
