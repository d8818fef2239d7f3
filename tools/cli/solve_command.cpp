// domp solve: find the best sites and prove it.
#include <fmt/format.h>

#include <algorithm>

#include "checkpoint_files.hpp"
#include "command.hpp"
#include "coverage.hpp"
#include "domp/error.hpp"
#include "io/report/recorder.hpp"
#include "io/report/report.hpp"
#include "io/text.hpp"
#include "outputs.hpp"
#include "problem_options.hpp"
#include "run.hpp"
#include "search_options.hpp"

namespace domp::cli {
namespace {

/// The sites of `option`, checked here so that a fault is told in the user's own ids.
std::vector<int> feasible_sites(const io::Dataset& dataset, const Arguments& arguments,
                                const std::string& option) {
  if (!arguments.has(option)) return {};
  const Instance& instance = dataset.instance;
  std::vector<int> sites = listed_sites(dataset, arguments, option);
  std::sort(sites.begin(), sites.end());
  if (std::ssize(sites) != instance.p()) {
    throw InputError(fmt::format("{} names {}, but p is {}", option, io::count_of(std::ssize(sites), "site"),
                                 instance.p()));
  }
  for (int site = 0; site < instance.sites(); ++site) {
    const bool listed = std::binary_search(sites.begin(), sites.end(), site);
    if (instance.site_state(site) != (listed ? SiteState::kClosed : SiteState::kOpen)) continue;
    throw InputError(fmt::format("{} {} site {}, which is in {}", option, listed ? "has" : "lacks",
                                 io::quote(dataset.site_ids[site]), listed ? "--closed" : "--open"));
  }
  if (const std::optional<int> client = io::unserved_client(instance, evaluate(instance, sites))) {
    throw InputError(
        fmt::format("no site of {} can serve client {}", option, io::quote(dataset.client_ids[*client])));
  }
  return sites;
}

int run_solve(const Arguments& arguments, const solver::SolveFunction& solver) {
  Run run(arguments, open_log(arguments));
  Outputs outputs(arguments, {"--json", "--assignments", "--geojson", "--report", "--trace", "--checkpoint"});
  CheckpointFiles files(arguments);
  const bool loaded = run.load();
  io::Recorder recorder(run.outcome(), arguments.text("--trace"), arguments.has("--report"));
  if (loaded) {
    run.describe_problem();
    outputs.check_suits(run.dataset());
    run.options().start = feasible_sites(run.dataset(), arguments, "--start");
    run.options().debug_solution = feasible_sites(run.dataset(), arguments, "--debug-solution");
    InterimResult interim(arguments, run.outcome());
    Callbacks callbacks;
    callbacks.on_progress = [&](const Progress& progress) { interim.update(progress, run.seconds()); };
    files.attach(run.options(), callbacks, open_log(arguments));
    run.solve(recorder.attach(callbacks), solver);
  }
  outputs.write_result(run.outcome());
  outputs.write("--report", [&] { return io::html_report(run.outcome(), recorder.history()); });
  outputs.attempt([&] { recorder.finish_trace(); });
  outputs.attempt([&] { files.finish(); });
  outputs.finish();
  return conclude(run.outcome());
}

}  // namespace

Command solve_command(const solver::SolveFunction& solver) {
  Command command{"solve", "Find the best sites, and prove it.", {}, [solver](const Arguments& arguments) {
                    return run_solve(arguments, solver);
                  }};
  add_file_parameter(command);
  add_problem_parameters(command);
  add_coverage_parameter(command);
  add_output_parameters(command);
  command.parameters.push_back({"--report", "FILE",
                                "One HTML page: the journeys, the map, the bounds over time and the tree.",
                                "Output"});
  command.parameters.push_back(
      {"--trace", "FILE", "One JSON line for each node or event of the search.", "Output"});
  add_search_parameters(command);
  command.parameters.push_back(
      {"--start", "IDS", "p sites to begin with, or @FILE for those of a JSON result.", "Search"});
  command.parameters.push_back({"--debug-solution", "IDS",
                                "Stop at the first cut, fixing or prune that wrongly loses these p sites.",
                                "Search"});
  add_checkpoint_parameters(command);
  command.footer =
      "Examples:\n"
      "  domp solve times.csv -p 3 --lambda center\n"
      "  domp solve homes.csv --sites clinics.csv -p 4 --demand-column people --lambda centrum:10%\n"
      "  domp solve times.csv --demand-column people --within 15 --coverage 90%";
  return command;
}

}  // namespace domp::cli
