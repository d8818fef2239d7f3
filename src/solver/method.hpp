// What a method is given, and the list of methods. Each has a file in methods/.
#pragma once

#include <functional>
#include <optional>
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
  std::function<void(std::string_view)> report_as;  ///< names the method in the progress and the result
  std::function<bool()> inject_lp_failure;          ///< for tests; see lp::Limits

  /// Runs the opening heuristic, unless the options turn it off. Returns whether there is still work to do.
  bool find_incumbent();
  /// The method's settings with the user's choices laid over them.
  [[nodiscard]] bnc::Settings settings(bnc::Settings defaults) const;
  /// Choosing p sites, with the rounding heuristic and the debug solution of the options.
  [[nodiscard]] bnc::Goal goal() const;
  /// The same, with small subtrees enumerated unless the options say otherwise. The most work for one
  /// follows the weights, unless it is given.
  [[nodiscard]] bnc::Goal enumerating_goal(std::optional<double> work = std::nullopt) const;
  /// Whether the search is closed, stopped, or was for the relaxation alone.
  [[nodiscard]] bool is_over() const { return scoreboard.closed() || monitor.stopped() || options.relax; }
  /// Searches for goal() under settings(defaults), and records the model's size and the root bound.
  void search(bnc::Formulation formulation, const bnc::Settings& defaults);
  void search(const bnc::Goal& goal, bnc::Formulation formulation, const bnc::Settings& defaults);
  /// Those two steps, for a method that calls the tree itself.
  void record_size(const bnc::Formulation& formulation);
  void record(const bnc::SearchResult& result);
  /// The bytes that the process may still take: up to --memory-limit, or else the machine's memory.
  [[nodiscard]] double free_memory() const;
};

/// The weights that a method can take.
enum class Weights {
  kAny,
  kNonnegative,
  kMonotone,  ///< not negative, but for those of the constant positions
  kCenter     ///< on the largest cost alone
};

struct Method {
  std::string_view name;
  /// Throws InputError if the problem is too large for the method, before any long work.
  void (*run)(Run& run);
  Weights weights = Weights::kAny;
  /// The options that it reads and that some other method does not. All methods read the rest.
  std::vector<std::string_view> options;
  bool takes_demands = false;
  bool takes_lists = false;  ///< whether it reads only the cheaper sites of each client, and not all pairs
};

[[nodiscard]] const std::vector<Method>& methods();

/// Throws InputError if the instance has demands, and the method that the options name cannot count people.
void check_demands(const Instance& instance, const Options& options);

/// A warning for each option that is not at its default, and that the method does not read.
[[nodiscard]] std::vector<Warning> ignored_options(const Method& method, const Options& options);

/// domp::solve(), with a hook that makes calls of Clp fail.
[[nodiscard]] Result solve_with_faults(const Instance& instance, const Options& options,
                                       const Callbacks& callbacks, std::function<bool()> inject_lp_failure);

}  // namespace domp::solver
