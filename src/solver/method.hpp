// What a method is given, and the list of methods. Each has a file in methods/.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "bnc/search.hpp"
#include "domp/options.hpp"
#include "domp/problem.hpp"
#include "domp/solve.hpp"

namespace domp::solver {

/// One solve, as its method sees it. Every client has a site, and the scoreboard has the simple bound and the
/// start solution. The method ends with the scoreboard closed, the monitor stopped, or the relaxation solved.
struct Run {
  const Problem& problem;
  Options& options;  ///< the effective ones: a method replaces each "auto" that it resolves
  bnc::Scoreboard& scoreboard;
  bnc::Monitor& monitor;
  Statistics& statistics;
  std::function<bool()> inject_lp_failure;  ///< for tests; see lp::Limits

  /// Runs the opening heuristic, unless the options turn it off. Returns whether there is still work to do.
  bool find_incumbent();
  /// The method's settings with the user's choices laid over them.
  [[nodiscard]] bnc::Settings settings(bnc::Settings defaults) const;
  /// Choosing p sites, with the rounding heuristic and the debug solution of the options.
  [[nodiscard]] bnc::Goal goal() const;
  /// Searches for goal() under settings(defaults), and records the model's size and the root bound.
  void search(bnc::Formulation formulation, const bnc::Settings& defaults);
  void search(const bnc::Goal& goal, bnc::Formulation formulation, const bnc::Settings& defaults);
  /// The bytes that the process may still take: up to --memory-limit, or else the machine's memory.
  [[nodiscard]] double free_memory() const;
};

struct Method {
  std::string_view name;
  /// Throws InputError if the method does not suit the problem, before any long work.
  void (*run)(Run& run);
  /// Whether `auto` should choose it; the first in the list that says so is chosen. May be null.
  bool (*is_best_for)(const Problem& problem);
  /// Whether it refuses negative weights.
  bool needs_nonnegative_weights;
};

/// In the order in which `auto` considers them.
[[nodiscard]] const std::vector<Method>& methods();

/// domp::solve(), with a hook that makes calls of Clp fail.
[[nodiscard]] Result solve_with_faults(const Instance& instance, const Options& options,
                                       const Callbacks& callbacks, std::function<bool()> inject_lp_failure);

}  // namespace domp::solver
