// Uses every public name of the release 503dfc2, as a program written against it would.
#include <domp/domp.hpp>

#include <atomic>
#include <cstdio>
#include <string>
#include <vector>

namespace {

int failures = 0;

void expect(bool holds, const char* what) {
  if (!holds) std::printf("failed: %s\n", what);
  failures += holds ? 0 : 1;
}

/// Sites 1 and 2 serve the clients at 3, 1, 2 and 2, which no other pair with site 1 beats.
domp::Instance use_instance() {
  domp::Instance instance(4, 4, {1, 3, domp::kMissing, 9, 7, 1, 5, 9, 8, 6, 2, 9, 9, 7, 2, 0}, 1);
  instance.set_p(2);
  instance.set_weights(domp::make_weights("centrum:2", instance.clients()));
  instance.set_site_state(1, domp::SiteState::kOpen);
  instance.set_site_state(3, domp::SiteState::kClosed);
  expect(instance.sites() == 4 && instance.p() == 2 && instance.weights()[2] == 1, "sizes and weights");
  expect(instance.site_state(0) == domp::SiteState::kFree, "site_state");
  expect(instance.cost(1, 2) == 5 && instance.costs_of(2)[1] == 6, "costs");
  expect(domp::kMaxClients >= 1'000'000 && domp::kMaxSites >= 1'000'000, "limits on clients and sites");
  expect(domp::kMaxPairs >= 250'000'000 && domp::kMaxMagnitude >= 1e100, "limits on pairs and numbers");
  const domp::Solution solution = domp::evaluate(instance, std::vector{1, 0});
  const domp::Assignment last = solution.assignments.back();
  expect(solution.objective == 13 && solution.open_sites[0] == 0 && last.site == 1 && last.cost == 7,
         "evaluate");
  return instance;
}

domp::Options use_options() {
  domp::Options options{.method = "counts",
                        .separation = "callback",
                        .violation = 1,
                        .preprocess = "auto",
                        .heuristic = "grasp",
                        .relax = false,
                        .branching = "auto",
                        .branch_on = "auto",
                        .node_selection = "plunging",
                        .cut_selection = "auto",
                        .cut_rounds = 2,
                        .cut_depth = 1,
                        .cut_age = 3,
                        .probing_effort = 1,
                        .probing_depth = 0,
                        .reduced_cost_fixing = true,
                        .restarts = true,
                        .enumeration = true,
                        .grasp_iterations = 2,
                        .grasp_alpha = 0.3,
                        .threads = 1,
                        .seed = 1,
                        .time_limit = 600,
                        .node_limit = 1000,
                        .memory_limit = 1e5,
                        .gap = 0,
                        .start = {0, 1},
                        .debug_solution = {1, 2}};
  domp::set_option(options, "node-selection", "best-bound");
  bool is_described = false;
  for (const domp::OptionDescription& option : domp::describe_options(options)) {
    if (option.name != "node-selection") continue;
    is_described =
        option.value == "best-bound" && !option.help.empty() && !option.choices.empty() && !option.is_flag;
  }
  expect(is_described, "describe_options");
  try {
    domp::set_option(options, "threads", "many");
    expect(false, "InputError");
  } catch (const domp::InputError& error) {
    expect(std::string(error.what()).find("many") != std::string::npos, "the cause of an InputError");
  }
  return options;
}

void use_result(const domp::Result& result) {
  expect(result.status == domp::Status::kOptimal && result.method == "counts" && result.exact, "status");
  expect(result.solution->objective == 5 && result.bound == 5 && result.gap == 0, "the optimum");
  expect(result.infeasibility.empty() && !result.unserved_client && result.options.threads == 1, "the rest");
  const domp::Statistics& work = result.statistics;
  expect(work.nodes + work.cuts + work.priced_columns + work.restarts + work.lp_iterations >= 0, "counters");
  expect(work.variables.value_or(0) + work.constraints.value_or(0) >= 0, "the model's size");
  expect(work.root_bound <= 5 && work.heuristic_objective >= 5, "early values");
  expect(work.seconds > 0 && work.peak_memory_mb > 0 && work.primal_dual_integral >= 0, "measures");
  const domp::ComponentStatistics& part = work.components.at(0);
  expect(!part.name.empty() && part.seconds >= 0 && part.calls >= part.successes, "components");
  expect(work.thread_idle_seconds.size() == 1, "idle time");
}

void use_solve(const domp::Instance& instance, const domp::Options& options) {
  const std::atomic<bool> cancel = false;
  int incumbents = 0;
  const auto on_progress = [&](const domp::Progress& now) {
    using Reason = domp::Progress::Reason;
    if (now.reason == Reason::kHeartbeat || now.reason == Reason::kPhase || now.reason == Reason::kBound)
      return;
    incumbents += now.reason == Reason::kIncumbent ? 1 : 0;
    expect(now.objective >= 5 && now.bound <= 5 && now.gap.value_or(0) >= 0, "the values of progress");
    expect(now.open_sites.size() == 2 && !now.found_by.empty() && !now.phase.empty(), "the incumbent");
    expect(now.seconds >= 0 && now.nodes + now.open_nodes + now.cuts >= 0, "the counters of progress");
  };
  const auto on_node = [](const domp::NodeReport& node) {
    expect(node.seconds >= 0 && node.id > node.parent && node.depth >= 0 && node.thread == 0,
           "a node's place");
    expect(node.outcome != "branched" || (!node.branch.empty() && node.bound <= 13), "a node's outcome");
  };
  const domp::Callbacks callbacks = {on_progress, on_node, &cancel};
  use_result(domp::solve(instance, options, callbacks));
  expect(incumbents > 0, "on_progress");
  expect(domp::solve(instance).bound == 5, "default arguments");
}

}  // namespace

int main() {
  use_solve(use_instance(), use_options());
  std::string names;
  using enum domp::Status;
  for (const domp::Status status :
       {kOptimal, kGapLimit, kTimeLimit, kNodeLimit, kMemoryLimit, kInterrupted, kRelaxed, kInfeasible}) {
    names.append(domp::to_string(status)).append(" ");
  }
  expect(names == "optimal gap_limit time_limit node_limit memory_limit interrupted relaxed infeasible ",
         "to_string");
  expect(!domp::version().empty(), "version");
  return failures;
}
