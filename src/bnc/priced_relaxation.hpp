// Column generation as a relaxation of the tree. Its bounds are Lagrangian bounds, valid after any round.
#pragma once

#include <functional>
#include <memory>

#include "bnc/master.hpp"
#include "bnc/monitor.hpp"
#include "bnc/pricer.hpp"
#include "bnc/relaxation.hpp"

namespace domp::bnc {

struct Pricing {
  std::shared_ptr<const lp::Model> model;
  std::shared_ptr<const Pricer> pricer;
  /// The share of the best duals so far in those that are priced (Wentges smoothing); 0 turns it off.
  double smoothing = 0;
  /// Optional. While it finds cuts at the root, the master need not be solved to the end.
  std::shared_ptr<const Separator> separator;
  /// For tests; see lp::Limits.
  std::function<bool()> inject_lp_failure;
};

/// `start` is the first master, over the same model.
[[nodiscard]] std::unique_ptr<Relaxation> make_priced_relaxation(Pricing pricing, Master start,
                                                                 Monitor& monitor);

}  // namespace domp::bnc
