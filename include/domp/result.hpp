// What a solve returns.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "domp/instance.hpp"
#include "domp/options.hpp"

namespace domp {

enum class Status {
  kOptimal,
  kGapLimit,
  kTimeLimit,
  kNodeLimit,
  kMemoryLimit,
  kInterrupted,
  kRelaxed,
  kInfeasible
};

/// The name in the JSON result: "optimal", "gap_limit", ...
[[nodiscard]] std::string_view to_string(Status status);

/// One part of the solver. Its time is summed over the threads, and excludes the parts that it calls.
struct ComponentStatistics {
  std::string name;
  double seconds = 0;
  std::int64_t calls = 0;
  std::int64_t successes = 0;
};

struct Statistics {
  double seconds = 0;
  std::int64_t nodes = 0;
  std::int64_t cuts = 0;
  std::int64_t priced_columns = 0;
  std::int64_t restarts = 0;
  std::int64_t lp_iterations = 0;
  std::optional<std::int64_t> variables;    ///< of the first model, before any cut
  std::optional<std::int64_t> constraints;  ///< likewise
  std::optional<double> root_bound;
  std::optional<double> heuristic_objective;
  double peak_memory_mb = 0;
  double primal_dual_integral = 0;  ///< the gap, capped at 1, integrated over the seconds
  std::vector<ComponentStatistics> components;
  std::vector<double> thread_idle_seconds;
  std::int64_t price_steps = 0;  ///< what the methods without an LP have in place of its iterations
};

/// Something that did not stop the solve, but that its caller should know.
struct Warning {
  std::string option;  ///< the name of the option that it is about
  std::string message;
};

struct Result {
  Status status = Status::kInterrupted;
  std::string method;                ///< the method that ran, never "auto"
  std::optional<Solution> solution;  ///< the best one found, evaluated afresh from the instance
  std::optional<double> bound;       ///< no solution is below it, whatever the status
  std::optional<double> gap;         ///< (objective - bound) / max(|objective|, |bound|)
  bool exact = false;                ///< integer data, so `optimal` holds exactly and not to a relative 1e-6
  std::string infeasibility;         ///< with kInfeasible, the reason
  std::optional<int> unserved_client;  ///< with kInfeasible, a client that no allowed site serves, if any
  Options options;                     ///< the effective settings: solving with them repeats the run
  Statistics statistics;
  std::vector<Warning> warnings = {};
};

}  // namespace domp
