#include "run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "coverage.hpp"
#include "io/text.hpp"
#include "problem_options.hpp"
#include "search_options.hpp"
#include "signals.hpp"
#include "solver/deadline.hpp"
#include "solver/memory.hpp"

namespace domp::cli {
namespace {

/// Reading may overrun the time limit by this much, so that a small file is always checked and described.
constexpr double kReadingGrace = 0.05;
/// Without a limit, only a larger allocation is worth comparing with the machine's memory.
constexpr std::size_t kSmallAllocation = 10'000'000;

/// A solve that has not stopped this long after a limit or a signal is given up, which leaves time to write.
constexpr double kSolvingGrace = 0.4;

/// It is the state of the process, and main() needs it after every Run is gone.
bool has_abandoned_a_solve = false;

struct ReadingStopped {
  Status status;
};

/// A log that cannot be written must not cost the result, so failures are ignored.
void print_to_log(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace

void add_quiet_parameter(Command& command) {
  command.parameters.push_back({"--quiet", "", "No log on standard error.", "Output"});
}

io::Log open_log(const Arguments& arguments) {
  return arguments.has("--quiet") ? io::Log() : io::Log(print_to_log);
}

void print_warning(const std::string& message) {
  print_to_log(fmt::format("domp: warning: {}\n", io::printable(message)));
}

Run::Run(const Arguments& arguments, io::Log log)
    : arguments_(arguments), log_(std::move(log)), options_(search_options(arguments)) {
  check_coverage(arguments);
  outcome_.problem_settings = problem_settings(arguments);
  outcome_.result.options = options_;
  catch_signals();
  solver::refuse_fatal_requests(options_.threads);
}

double Run::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Run::restart(int p, io::Log log) {
  dataset_->instance.set_p(p);
  for (io::Setting& setting : outcome_.problem_settings) {
    if (setting.name == "p") setting.value = std::to_string(p);
    if (setting.name == "lambda") setting.value = dataset_->lambda;
  }
  for (const std::string& warning : dataset_->warnings) warn(warning);
  log_ = std::move(log);
  start_ = std::chrono::steady_clock::now();
  outcome_.reading_seconds = 0;
}

void Run::warn(const std::string& message) {
  std::vector<std::string>& warnings = outcome_.warnings;
  if (std::find(warnings.begin(), warnings.end(), message) != warnings.end()) return;
  warnings.push_back(message);
  print_warning(message);
}

void Run::check_limits(std::size_t bytes) {
  const double now = seconds();
  log_.reading(now);
  if (stop_requested()) throw ReadingStopped{Status::kInterrupted};
  if (options_.time_limit && now > *options_.time_limit + kReadingGrace)
    throw ReadingStopped{Status::kTimeLimit};
  if (!options_.memory_limit && bytes < kSmallAllocation) return;
  const double needed = (solver::resident_memory() + static_cast<double>(bytes)) / solver::kMegabyte;
  const double budget = solver::memory_budget(options_.memory_limit) / solver::kMegabyte;
  if (needed <= budget) return;
  log_.line(fmt::format("reading needs {:.0f} MB or more, above the limit of {:.0f} MB", needed, budget));
  throw ReadingStopped{Status::kMemoryLimit};
}

bool Run::load() {
  log_.line(fmt::format("domp {}", version()));
  try {
    dataset_ = load_problem(*arguments_.text("FILE"), arguments_,
                            io::Watch([this](std::size_t bytes) { check_limits(bytes); }));
  } catch (const ReadingStopped& stopped) {
    outcome_.result.status = stopped.status;
    outcome_.result.statistics.peak_memory_mb = solver::peak_memory() / solver::kMegabyte;
    outcome_.result.statistics.seconds = outcome_.reading_seconds = seconds();
    return false;
  }
  outcome_.dataset = &*dataset_;
  outcome_.reading_seconds = seconds();
  for (const std::string& note : dataset_->notes) log_.line(io::printable(note));
  for (const std::string& warning : dataset_->warnings) warn(warning);
  return true;
}

void Run::solve(Callbacks callbacks, const solver::SolveFunction& solver) {
  callbacks.cancel = &stop_requested();
  callbacks.on_progress = [this, next = std::move(callbacks.on_progress)](const Progress& progress) {
    log_.progress(progress, seconds());
    if (next) next(progress);
  };
  callbacks.on_warning = [this](const Warning& warning) {
    if (!arguments_.is_recorded("--" + warning.option)) warn(warning.message);
  };
  Options options = options_;
  if (options.time_limit) options.time_limit = std::max(*options.time_limit - seconds(), 0.0);
  outcome_.result.options = options_;
  const auto search = [&](const Options& own) {
    solver::DeadlineResult solved =
        solver::solve_by_deadline(dataset_->instance, own, callbacks, kSolvingGrace, solver);
    has_abandoned_a_solve = has_abandoned_a_solve || solved.is_abandoned;
    return std::move(solved.result);
  };
  outcome_.result =
      arguments_.has("--coverage")
          ? solve_for_coverage(*dataset_, arguments_, options, stop_requested(), log_, outcome_, search)
          : search(options);
  outcome_.result.options.time_limit = options_.time_limit;
  outcome_.result.statistics.seconds = seconds();
  log_.closing(outcome_);
}

int leave(int exit_code) {
  if (!has_abandoned_a_solve) return exit_code;
  std::fflush(nullptr);
  std::_Exit(exit_code);
}

int conclude(const io::Outcome& outcome) {
  if (outcome.result.status != Status::kInfeasible) return exit_code_after_signal(kExitSuccess);
  print_to_log(fmt::format("domp: infeasible: {}\n", outcome.message()));
  return exit_code_after_signal(kExitInfeasible);
}

}  // namespace domp::cli
