// A set cover as a goal and a formulation for the tree.
#pragma once

#include <optional>
#include <vector>

#include "bnc/search.hpp"
#include "domp/common/set_cover.hpp"

namespace domp::cover {

struct Verdict {
  std::optional<std::vector<int>> columns;  ///< a cover within the budget
  bool is_refuted = false;                  ///< proved that there is none
};

/// The strategies that suit the tree.
[[nodiscard]] bnc::Settings cover_settings();

/// Ends at the first cover within the budget. Under Settings::relax it only asks whether the LP refutes it.
/// `debug_columns` is a cover within the budget that the search must not lose. `stand_ins` are those of
/// bnc::Goal, if the settings have a target.
[[nodiscard]] Verdict search_cover(const SetCover& cover, const bnc::Settings& settings,
                                   std::shared_ptr<const bnc::PrimalHeuristic> heuristic,
                                   std::optional<std::vector<int>> debug_columns, std::vector<int> stand_ins,
                                   bnc::Monitor& monitor);

}  // namespace domp::cover
