#include "domp/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <new>
#include <stdexcept>
#include <utility>

#include "domp/error.hpp"
#include "domp/margins.hpp"
#include "solver/auto_policy.hpp"
#include "solver/custody.hpp"
#include "solver/limits.hpp"
#include "solver/memory.hpp"
#include "solver/method.hpp"
#include "solver/sizes.hpp"
#include "solver/supervisor.hpp"

namespace domp::solver {
namespace {

/// Far enough above the least normal double, 2e-308, for a relative 1e-6 and the margins of the bounds.
constexpr double kLeastObjective = 1e-280;

/// Fields that were set directly get the same checks as those set by name.
void check_options(const Instance& instance, const Options& options) {
  Options scratch;
  for (const OptionDescription& option : describe_options(options))
    set_option(scratch, option.name, option.value);
  check_demands(instance, options);
  check_signs(instance, options);
}

int count_sites(const Instance& instance, SiteState state) {
  int count = 0;
  for (int site = 0; site < instance.sites(); ++site) count += instance.site_state(site) == state ? 1 : 0;
  return count;
}

void check_site_states(const Instance& instance) {
  const int open = count_sites(instance, SiteState::kOpen);
  const int allowed = instance.sites() - count_sites(instance, SiteState::kClosed);
  if (open > instance.p())
    throw InputError(fmt::format("{} sites are forced open, but p is {}", open, instance.p()));
  if (allowed < instance.p()) {
    throw InputError(fmt::format("p is {}, but only {} sites are not closed", instance.p(), allowed));
  }
}

/// A set of sites that the user gave must be a solution.
void check_given_sites(const Instance& instance, const std::vector<int>& sites, std::string_view what) {
  if (sites.empty()) return;
  if (std::ssize(sites) != instance.p()) {
    throw InputError(fmt::format("the {} has {} sites, but p is {}", what, sites.size(), instance.p()));
  }
  if (evaluate(instance, sites).objective == kMissing) {
    throw InputError(fmt::format("the {} leaves a client without a site", what));
  }
  const auto with_state = [&](SiteState state) {
    return std::count_if(sites.begin(), sites.end(),
                         [&](int site) { return instance.site_state(site) == state; });
  };
  if (with_state(SiteState::kClosed) > 0) throw InputError(fmt::format("the {} has a closed site", what));
  if (with_state(SiteState::kOpen) < count_sites(instance, SiteState::kOpen)) {
    throw InputError(fmt::format("the {} lacks a site that is forced open", what));
  }
}

std::optional<int> client_without_site(const Problem& problem) {
  for (int client = 0; client < problem.clients(); ++client) {
    if (problem.order(client).empty()) return problem.given_client(client);
  }
  return std::nullopt;
}

Status status_at_end(const Run& run) {
  const bool relaxed = run.options.relax && !run.monitor.stopped();
  if (relaxed && run.statistics.root_bound != lp::kInfinity) return Status::kRelaxed;
  if (relaxed || run.scoreboard.closed()) {
    return std::isfinite(run.scoreboard.objective()) ? Status::kOptimal : Status::kInfeasible;
  }
  switch (run.monitor.stop_reason()) {
    case bnc::StopReason::kTime:
      return Status::kTimeLimit;
    case bnc::StopReason::kNodes:
      return Status::kNodeLimit;
    case bnc::StopReason::kMemory:
      return Status::kMemoryLimit;
    case bnc::StopReason::kGap:
      return Status::kGapLimit;
    case bnc::StopReason::kCancelled:
      return Status::kInterrupted;
    case bnc::StopReason::kNone:
      break;
  }
  throw std::logic_error("the method ended without a proof or a limit");
}

/// A product of a cost and a weight that is too small for a double is lost. That matters only if the
/// objective is about as small, which shows at the end.
void check_precision(const Problem& problem, double objective) {
  if (std::abs(objective) >= kLeastObjective || !problem.is_complete()) return;
  const auto least_size = [](std::span<const double> values, double least) {
    for (const double value : values) least = value != 0 ? std::min(least, std::abs(value)) : least;
    return least;
  };
  double weight = kMissing;
  for (const Lambda::Piece& piece : problem.lambda().pieces())
    weight = least_size({&piece.weight, 1}, weight);
  weight *= std::min(1.0, problem.least_demand());
  double cost = kMissing;
  for (int client = 0; client < problem.clients() && problem.step() == 0; ++client) {
    const SiteOrder order = problem.order(client);
    for (int place = 0; place < order.listed(); ++place)
      cost = least_size(std::array{order.cost(place)}, cost);
  }
  if (cost * weight >= kLeastObjective) return;
  throw InputError(
      fmt::format("costs as small as {} with weights as small as {} give objectives below {}, which cannot "
                  "be told apart; multiply the costs or the weights by a power of ten",
                  cost, weight, kLeastObjective));
}

void record_answer(const Run& run, Result& result) {
  result.status = result.unserved_client ? Status::kInfeasible : status_at_end(run);
  result.exact = run.problem.step() > 0;
  std::optional<double>& root_bound = result.statistics.root_bound;
  if (result.status == Status::kInfeasible) {
    result.infeasibility =
        result.unserved_client
            ? "no site that may open can serve it"
            : fmt::format("p = {} is too small: no such choice of sites serves every client",
                          run.problem.p());
    root_bound.reset();
    return;
  }

  const bnc::Incumbent best = run.scoreboard.incumbent();
  if (!best.chosen.empty()) {
    result.solution = evaluate(run.problem.given(), best.chosen);
    if (run.problem.objective(best.chosen) != result.solution->objective ||
        std::abs(best.objective - result.solution->objective) > kWideMargin * std::abs(best.objective)) {
      throw std::logic_error(fmt::format("{} reported {} for sites that cost {}", best.found_by,
                                         best.objective, result.solution->objective));
    }
  }
  if (result.solution) check_precision(run.problem, result.solution->objective);
  const double objective = result.solution ? result.solution->objective : lp::kInfinity;
  double bound = result.status == Status::kOptimal ? objective : run.scoreboard.bound();
  // A relaxation of a model that was reduced against the incumbent says nothing beyond the incumbent.
  if (root_bound) root_bound = std::min(*root_bound, objective);
  if (run.options.relax && root_bound)
    bound = result.status == Status::kRelaxed ? *root_bound : std::max(bound, *root_bound);
  if (!root_bound && result.status == Status::kOptimal) root_bound = objective;
  if (std::isfinite(bound)) result.bound = bound;
  result.gap = bnc::relative_gap(objective, bound);
}

void record_statistics(bnc::Monitor& monitor, Statistics& statistics) {
  const bnc::Counters& counters = monitor.counters();
  statistics.seconds = monitor.seconds();
  statistics.nodes = counters.nodes;
  statistics.cuts = counters.cuts;
  statistics.priced_columns = counters.priced_columns;
  statistics.restarts = counters.restarts;
  statistics.lp_iterations = counters.lp_iterations;
  statistics.price_steps = counters.price_steps;
  statistics.peak_memory_mb = peak_memory() / kMegabyte;
  statistics.thread_idle_seconds = monitor.workers().idle_seconds(statistics.seconds);
  for (const auto& [name, tally] : monitor.tallies()) {
    statistics.components.push_back({name, tally.seconds, tally.calls, tally.successes});
  }
  std::stable_sort(statistics.components.begin(), statistics.components.end(),
                   [](const auto& a, const auto& b) { return a.seconds > b.seconds; });
}

/// Under an rlimit one large request can fail between two looks at the memory. What has been found and
/// proved until then stands.
void run_within_memory(const Method& method, Run& run) {
  try {
    method.run(run);
  } catch (const std::bad_alloc&) {
    run.monitor.stop(bnc::StopReason::kMemory);
  }
}

Result solve_on(Post* post, const Instance& instance, const Options& options, const Callbacks& callbacks,
                std::function<bool()> inject_lp_failure) {
  check_options(instance, options);
  check_site_states(instance);
  check_list_lengths(instance);
  check_given_sites(instance, options.start, "start solution");
  check_given_sites(instance, options.debug_solution, "debug solution");
  const bool needs_custody = Custody::is_needed(options, callbacks, post);

  Result result;
  result.options = options;
  bnc::Monitor monitor(options.threads > 0 ? options.threads : default_threads());
  result.options.threads = monitor.workers().count();
  std::optional<bnc::Scoreboard> scoreboard;
  Supervisor supervisor(options, callbacks, monitor);
  const Problem problem(instance, monitor);
  const bool may_start = problem.is_complete() && !monitor.stopped();
  supervisor.follow(scoreboard.emplace(problem.step()));
  if (!options.start.empty()) scoreboard->offer(problem.objective(options.start), options.start, "start");
  std::optional<Custody> custody;
  if (needs_custody) custody.emplace(problem, options, callbacks, post, *scoreboard, monitor);

  const auto report_as = [&](std::string_view method) {
    result.method = method;
    supervisor.name_method(method);
  };
  Run run = {problem,
             result.options,
             *scoreboard,
             monitor,
             result.statistics,
             report_as,
             std::move(inject_lp_failure)};
  result.method = method_before_start(options);
  if (may_start) result.unserved_client = client_without_site(problem);
  if (may_start && !result.unserved_client) {
    const Method& method = choose_method(problem, options);
    report_as(method.name);
    result.warnings = ignored_options(method, options);
    for (const Warning& warning : result.warnings) supervisor.warn(warning);
    scoreboard->raise_bound(problem.simple_bound());
    run_within_memory(method, run);
  }
  if (custody) custody->finish();
  result.statistics.primal_dual_integral = supervisor.finish();
  record_answer(run, result);
  record_statistics(monitor, result.statistics);
  return result;
}

}  // namespace

Result solve_with_faults(const Instance& instance, const Options& options, const Callbacks& callbacks,
                         std::function<bool()> inject_lp_failure) {
  return solve_on(nullptr, instance, options, callbacks, std::move(inject_lp_failure));
}

Result lead(const Instance& instance, const Options& options, const Callbacks& callbacks, Post& post) {
  return solve_on(post.ranks() > 1 ? &post : nullptr, instance, options, callbacks, nullptr);
}

}  // namespace domp::solver

namespace domp {

Result solve(const Instance& instance, const Options& options, const Callbacks& callbacks) {
  return solver::solve_with_faults(instance, options, callbacks, nullptr);
}

std::string_view to_string(Status status) {
  switch (status) {
    case Status::kOptimal:
      return "optimal";
    case Status::kGapLimit:
      return "gap_limit";
    case Status::kTimeLimit:
      return "time_limit";
    case Status::kNodeLimit:
      return "node_limit";
    case Status::kMemoryLimit:
      return "memory_limit";
    case Status::kInterrupted:
      return "interrupted";
    case Status::kRelaxed:
      return "relaxed";
    case Status::kInfeasible:
      break;
  }
  return "infeasible";
}

std::string_view version() { return DOMP_VERSION; }

}  // namespace domp
