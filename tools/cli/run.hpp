// One run of a command: its clock, its log, and the limits that hold from reading to the end of the search.
#pragma once

#include <chrono>
#include <optional>

#include "command.hpp"
#include "domp/solve.hpp"
#include "io/outcome.hpp"
#include "io/write/log.hpp"

namespace domp::cli {

void add_quiet_parameter(Command& command);

/// The log on standard error, or a silent one with --quiet.
[[nodiscard]] io::Log open_log(const Arguments& arguments);

/// On standard error, under --quiet too.
void print_warning(const std::string& message);

class Run {
 public:
  /// Starts the clock, and catches SIGINT and SIGTERM from here on.
  Run(const Arguments& arguments, io::Log log);

  /// Reads FILE. Returns false if a limit or a signal stopped it; outcome() then says which.
  [[nodiscard]] bool load();
  void describe_problem() const {
    log_.problem(*dataset_, outcome_.reading_seconds, !arguments_.has("--coverage"));
  }
  /// Solves within the time that is left. The log receives the progress, and then `callbacks` do.
  void solve(Callbacks callbacks = {}, const solver::SolveFunction& solver = domp::solve);
  /// For a solve with another p and the dataset's present λ, which gets the whole time limit and the given
  /// log.
  void restart(int p, io::Log log);

  [[nodiscard]] double seconds() const;
  [[nodiscard]] io::Dataset& dataset() { return *dataset_; }
  [[nodiscard]] Options& options() { return options_; }
  [[nodiscard]] const io::Outcome& outcome() const { return outcome_; }

 private:
  /// Tells the user once, under --quiet too, and keeps it for the result.
  void warn(const std::string& message);
  void check_limits(std::size_t bytes);

  const Arguments& arguments_;
  io::Log log_;
  Options options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<io::Dataset> dataset_;
  io::Outcome outcome_;
};

/// Returns the exit code, unless a solve that was given up may still be running: then it ends the process.
[[nodiscard]] int leave(int exit_code);

/// The exit code of a run whose result has been written. An infeasible one says why on standard error.
[[nodiscard]] int conclude(const io::Outcome& outcome);

}  // namespace domp::cli
