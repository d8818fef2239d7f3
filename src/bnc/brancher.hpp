// Ends the work on a subproblem: closes it, or splits it into two nodes.
#pragma once

#include <string_view>
#include <vector>

#include "bnc/node.hpp"
#include "bnc/worker.hpp"

namespace domp::bnc {

struct Split {
  /// None if the subproblem is closed or the search is stopped. They lack ids, and their paths hold only the
  /// branch itself. The preferred one is last.
  std::vector<Node> children;
  std::string_view kind;
};

/// The subproblem has been relaxed by this worker. Lazy rows are enforced here.
[[nodiscard]] Split split(Worker& worker, Subproblem& node);

}  // namespace domp::bnc
