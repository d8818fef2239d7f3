// The sites of a node, whose first columns they are, and the rule that p of them open.
#pragma once

#include <memory>
#include <vector>

#include "bnc/plugins.hpp"
#include "domp/problem.hpp"

namespace domp {

struct SiteStates {
  std::vector<int> open;
  std::vector<int> free;
  int wanted = 0;  ///< how many of the free sites are to open

  SiteStates(const Problem& problem, const bnc::Domain& domain);
  [[nodiscard]] int closable() const { return static_cast<int>(free.size()) - wanted; }
  [[nodiscard]] bool is_possible() const { return wanted >= 0 && closable() >= 0; }
};

/// The same, site by site.
[[nodiscard]] std::vector<SiteState> site_states_in(const Problem& problem, const bnc::Domain& domain);

/// Problem::propagate_p(), as a plug-in.
[[nodiscard]] std::shared_ptr<const bnc::Propagator> make_site_count(const Problem& problem);

}  // namespace domp
