// Solving an instance, and watching the search.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "domp/instance.hpp"
#include "domp/options.hpp"
#include "domp/result.hpp"

namespace domp {

/// The state of the search. The views are valid during the callback only.
struct Progress {
  enum class Reason { kHeartbeat, kPhase, kIncumbent, kBound };
  Reason reason = Reason::kHeartbeat;
  double seconds = 0;
  std::string_view phase;  ///< "heuristic", "root", "probing", "tree", ...
  std::int64_t nodes = 0;
  std::int64_t open_nodes = 0;
  std::int64_t cuts = 0;
  std::optional<double> objective;
  std::optional<double> bound;
  std::optional<double> gap;
  std::string_view found_by;        ///< the component that found the incumbent
  std::span<const int> open_sites;  ///< the incumbent
  std::string_view method = {};     ///< the one at work, as Result::method would name it
};

/// A node that has been processed. The views are valid during the callback only.
struct NodeReport {
  double seconds = 0;
  std::int64_t id = 0;
  std::int64_t parent = -1;  ///< -1 for a root; each restart has a root of its own
  int depth = 0;
  int thread = 0;
  double bound = 0;          ///< infinite if the node is infeasible
  std::string_view outcome;  ///< "branched", "pruned", "solved", "restarted" or "stopped"
  std::string_view branch;   ///< the kind of the disjunction: "sites", "counts", "assignments", ...
};

/// The search, saved. The view is valid during the callback only.
struct CheckpointReport {
  std::string_view text;  ///< the whole content of a checkpoint file; empty if the memory did not suffice
  bool is_last = false;   ///< the solve has ended or been stopped
};

/// Callbacks come from any thread, one at a time. An exception from one ends the solve and is rethrown.
struct Callbacks {
  /// Called for each new phase and incumbent, for better bounds, and at least once a second.
  std::function<void(const Progress&)> on_progress;
  std::function<void(const NodeReport&)> on_node;
  /// Set it from any thread or a signal handler, and the solve returns with Status::kInterrupted.
  const std::atomic<bool>* cancel = nullptr;
  /// Called as soon as there is a warning. The result lists them too.
  std::function<void(const Warning&)> on_warning = {};
  /// Called at the intervals of the options, and once more when the solve ends, for whatever reason but an
  /// exception. The search goes on meanwhile, so this one may overlap with the other callbacks.
  std::function<void(const CheckpointReport&)> on_checkpoint = {};
};

/// For Options::resume. Throws InputError, with the name and a line, if the text is not a whole checkpoint.
/// solve() then checks that it is one of the same problem.
[[nodiscard]] std::shared_ptr<const Checkpoint> read_checkpoint(std::string_view text, std::string_view name);

/// Throws InputError if the options are invalid or do not suit the instance. Solves may run concurrently.
[[nodiscard]] Result solve(const Instance& instance, const Options& options = {},
                           const Callbacks& callbacks = {});

/// The release, as "major.minor.patch".
[[nodiscard]] std::string_view version();

}  // namespace domp
