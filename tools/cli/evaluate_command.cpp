// domp evaluate: the objective and the assignments of a given set of sites.
#include <fmt/format.h>

#include <algorithm>

#include "command.hpp"
#include "config.hpp"
#include "domp/error.hpp"
#include "io/text.hpp"
#include "outputs.hpp"
#include "problem_options.hpp"
#include "run.hpp"
#include "solver/memory.hpp"

namespace domp::cli {
namespace {

void evaluate_into(io::Outcome& outcome, const std::vector<int>& sites) {
  outcome.evaluated = true;
  Result& result = outcome.result;
  result.solution = evaluate(outcome.dataset->instance, sites);
  result.unserved_client = io::unserved_client(outcome.dataset->instance, *result.solution);
  if (result.unserved_client) result.status = Status::kInfeasible;
}

/// The sites of --open, which set p.
std::vector<int> open_given_sites(io::Dataset& dataset, const Arguments& arguments) {
  std::vector<int> sites = listed_sites(dataset, arguments, "--open");
  if (sites.empty()) throw InputError("--open names no site");
  if (const auto p = arguments.integer("-p", 1, kMaxSites); p && *p != std::ssize(sites)) {
    throw InputError(
        fmt::format("--open names {}, but -p is {}", io::count_of(std::ssize(sites), "site"), *p));
  }
  dataset.instance.set_p(static_cast<int>(sites.size()));
  for (const int site : sites) {
    if (dataset.instance.site_state(site) != SiteState::kClosed) continue;
    throw InputError(
        fmt::format("site {} is in both --open and --closed", io::quote(dataset.site_ids[site])));
  }
  return sites;
}

int run_evaluate(const Arguments& arguments) {
  Arguments reading = arguments;
  reading.set("-p", {"1"});  // until the sites are known
  reading.set("--open", {""});
  Run run(reading, open_log(arguments));
  Outputs outputs(arguments, {"--json", "--assignments", "--geojson"});
  const bool loaded = run.load();
  io::Outcome outcome = run.outcome();
  outcome.problem_settings = problem_settings(arguments);
  if (loaded) {
    outputs.check_suits(run.dataset());
    const std::vector<int> sites = open_given_sites(run.dataset(), arguments);
    run.describe_problem();
    evaluate_into(outcome, sites);
    outcome.result.statistics.seconds = run.seconds();
    outcome.result.statistics.peak_memory_mb = solver::peak_memory() / solver::kMegabyte;
  }
  outputs.write_result(outcome);
  outputs.finish();
  return conclude(outcome);
}

}  // namespace

Command evaluate_command() {
  Command command{"evaluate", "The objective and the assignments of a given set of sites.", {}, run_evaluate};
  add_file_parameter(command);
  add_problem_parameters(command);
  add_output_parameters(command);
  add_config_parameter(command);
  parameter_named(command, "-p").help = "If given, the number of sites that --open must name.";
  Parameter& open = parameter_named(command, "--open");
  open.help = "The open sites, separated by commas, or @FILE for those of a JSON result.";
  open.required = true;
  command.footer = "Example:\n  domp evaluate times.csv --open Harbour,Station --assignments today.csv";
  return command;
}

}  // namespace domp::cli
