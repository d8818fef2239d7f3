// domp sweep: solve for each p of a range and each λ, to show what one more site is worth, and what fairness
// costs.
#include <fmt/format.h>

#include <algorithm>

#include "command.hpp"
#include "domp/error.hpp"
#include "io/read/read.hpp"
#include "io/text.hpp"
#include "outputs.hpp"
#include "problem_options.hpp"
#include "run.hpp"
#include "search_options.hpp"
#include "signals.hpp"
#include "sweep_table.hpp"

namespace domp::cli {
namespace {

std::vector<int> values_of_p(const std::string& range) {
  std::vector<std::int64_t> numbers;
  for (std::size_t begin = 0; begin <= range.size();) {
    const std::size_t end = std::min(range.find(':', begin), range.size());
    numbers.push_back(io::parse_integer(range.substr(begin, end - begin)).value_or(0));
    begin = end + 1;
  }
  const auto is_valid = [](std::int64_t number) { return number >= 1 && number <= kMaxSites; };
  if (numbers.size() == 1) numbers.push_back(numbers[0]);
  if (numbers.size() == 2) numbers.push_back(1);
  if (numbers.size() != 3 || !std::all_of(numbers.begin(), numbers.end(), is_valid) ||
      numbers[0] > numbers[1]) {
    throw InputError(
        fmt::format("-p is {}, but must be a range such as 2:8, or 10:50:5 with a step, or one number",
                    io::quote(range)));
  }
  std::vector<int> values;
  for (std::int64_t p = numbers[0]; p <= numbers[1]; p += numbers[2]) values.push_back(static_cast<int>(p));
  return values;
}

/// Each once. Commas separate names, so that one line of a configuration can hold them all.
std::vector<std::string> values_of_lambda(const Arguments& arguments) {
  std::vector<std::string> specs;
  for (const std::string& given : arguments.all("--lambda")) {
    for (std::size_t begin = 0; begin <= given.size();) {
      const std::size_t end =
          given[begin] == '@' ? given.size() : std::min(given.find(',', begin), given.size());
      const std::string spec(io::trim(given.substr(begin, end - begin)));
      if (spec.empty()) throw InputError(fmt::format("--lambda {} has an empty name", io::quote(given)));
      if (std::find(specs.begin(), specs.end(), spec) == specs.end()) specs.push_back(spec);
      begin = end + 1;
    }
  }
  return specs;
}

void check_largest_p(const Instance& instance, int p) {
  int allowed = 0;
  for (int site = 0; site < instance.sites(); ++site)
    allowed += instance.site_state(site) != SiteState::kClosed ? 1 : 0;
  if (p > allowed)
    throw InputError(fmt::format("-p goes up to {}, but just {} may open", p, io::count_of(allowed, "site")));
}

/// The instance under each λ. They share their costs, and a fault in any shows before the first search.
std::vector<Instance> weighted_instances(io::Dataset& dataset, const std::vector<std::string>& specs) {
  std::vector<Instance> instances = {dataset.instance};
  for (std::size_t index = 1; index < specs.size(); ++index) {
    io::Watch watch;
    io::apply_lambda(dataset, specs[index], watch);
    instances.push_back(dataset.instance);
  }
  return instances;
}

int run_sweep(const Arguments& arguments) {
  const std::vector<int> values = values_of_p(*arguments.text("-p"));
  std::vector<std::string> specs = values_of_lambda(arguments);
  Arguments first = arguments;
  first.set("-p", {std::to_string(values.front())});
  if (!specs.empty()) first.set("--lambda", {specs.front()});
  Run run(first, open_log(arguments));
  Outputs outputs(arguments, {"--json", "--csv", "--report"});
  SweepTable table(arguments, outputs, specs);
  if (run.load()) {
    io::Dataset& dataset = run.dataset();
    check_largest_p(dataset.instance, values.back());
    if (specs.empty()) specs = {dataset.lambda};
    const std::vector<Instance> instances = weighted_instances(dataset, specs);
    for (std::size_t index = 0; index < values.size() * specs.size(); ++index) {
      const int p = values[index / specs.size()];
      dataset.instance = instances[index % specs.size()];
      dataset.lambda = specs[index % specs.size()];
      run.restart(p, arguments.has("--verbose") ? open_log(arguments) : io::Log());
      run.describe_problem();
      run.solve();
      table.add(p, dataset.lambda, run.outcome());
      if (stop_requested() || outputs.has_failed()) break;
    }
  } else {
    table.add(values.front(), first.text("--lambda").value_or(""), run.outcome());
  }
  table.write(run.outcome(), true);
  outputs.finish();
  return conclude(run.outcome());  // if the largest p is infeasible, all are
}

}  // namespace

Command sweep_command() {
  Command command{
      "sweep", "Solve for each p of a range and each lambda, and compare the plans.", {}, run_sweep};
  add_file_parameter(command);
  add_problem_parameters(command);
  parameter_named(command, "-p") = {"-p", "FROM[:TO[:STEP]]",
                                    "The numbers of sites to open. Each solve gets the whole --time-limit.",
                                    "Problem", true};
  Parameter& lambda = parameter_named(command, "--lambda");
  lambda.help += " Give it again, or list names with commas, to compare several.";
  lambda.repeated = true;
  command.parameters.push_back(
      {"--json", "FILE", "All the results as JSON; - for standard output.", "Output"});
  command.parameters.push_back({"--csv", "FILE", "A row for each solve, as CSV.", "Output"});
  command.parameters.push_back({"--report", "FILE",
                                "One HTML page: the mean journey of each plan against the worst-off's.",
                                "Output"});
  command.parameters.push_back({"--verbose", "", "Log each search too, not just the reading.", "Output"});
  add_quiet_parameter(command);
  add_search_parameters(command);
  command.footer =
      "Examples:\n"
      "  domp sweep times.csv -p 1:8 --lambda centrum:10\n"
      "  domp sweep towns.csv -p 4 --demand-column people --lambda median,centrum:10%,center --report "
      "fair.html";
  return command;
}

}  // namespace domp::cli
