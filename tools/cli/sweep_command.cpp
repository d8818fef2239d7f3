// domp sweep: solve for each p of a range, to show what one more site is worth.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "command.hpp"
#include "domp/error.hpp"
#include "io/csv/record.hpp"
#include "io/json.hpp"
#include "io/output_file.hpp"
#include "io/text.hpp"
#include "io/write/tables.hpp"
#include "outputs.hpp"
#include "problem_options.hpp"
#include "run.hpp"
#include "search_options.hpp"
#include "signals.hpp"

namespace domp::cli {
namespace {

/// The finished results are saved this often, so that a kill loses little.
constexpr double kSweepSaveSeconds = 1;
constexpr std::string_view kSweepRow = "{:>5}  {:<12} {:>14} {:>8} {:>14} {:>8} {:>8}  {}\n";

std::vector<int> values_of_p(const std::string& range) {
  std::vector<std::int64_t> numbers;
  for (std::size_t begin = 0; begin <= range.size();) {
    const std::size_t end = std::min(range.find(':', begin), range.size());
    numbers.push_back(io::parse_integer(range.substr(begin, end - begin)).value_or(0));
    begin = end + 1;
  }
  const auto is_valid = [](std::int64_t number) { return number >= 1 && number <= kMaxSites; };
  if (numbers.size() == 2) numbers.push_back(1);
  if (numbers.size() != 3 || !std::all_of(numbers.begin(), numbers.end(), is_valid) ||
      numbers[0] > numbers[1]) {
    throw InputError(
        fmt::format("-p is {}, but must be a range such as 2:8, or 10:50:5 with a step", io::quote(range)));
  }
  std::vector<int> values;
  for (std::int64_t p = numbers[0]; p <= numbers[1]; p += numbers[2]) values.push_back(static_cast<int>(p));
  return values;
}

void check_largest_p(const Instance& instance, int p) {
  int allowed = 0;
  for (int site = 0; site < instance.sites(); ++site)
    allowed += instance.site_state(site) != SiteState::kClosed ? 1 : 0;
  if (p > allowed)
    throw InputError(fmt::format("-p goes up to {}, but just {} may open", p, io::count_of(allowed, "site")));
}

/// The results, in the three forms that the command writes.
class SweepTable {
 public:
  SweepTable(const Arguments& arguments, Outputs& outputs) : arguments_(arguments), outputs_(outputs) {}

  void add(int p, const io::Outcome& outcome) {
    const Result& result = outcome.result;
    std::optional<double> objective;
    std::vector<std::string> sites;
    if (const Solution* solution = outcome.solution()) {
      objective = solution->objective;
      for (const int site : solution->open_sites) sites.push_back(outcome.dataset->site_ids[site]);
    }
    std::string change = "-";
    if (objective && previous_.value_or(0) != 0)
      change = fmt::format("{:+.1f}%", 100 * (*objective - *previous_) / std::abs(*previous_));
    previous_ = objective;
    if (csv_.empty()) {
      outputs_.print(fmt::format(kSweepRow, "p", "Status", "Objective", "Change", "Bound", "Gap", "Seconds",
                                 "Open sites"));
      csv_ = "p,status,objective,bound,gap,seconds,open_sites\n";
    }
    const std::string list = io::join_list(sites);
    outputs_.print(fmt::format(kSweepRow, p, outcome.status(), io::shown_value(objective), change,
                               io::shown_value(result.bound), io::shown_gap(result.gap),
                               fmt::format("{:.2f}", result.statistics.seconds),
                               sites.empty() ? outcome.message() : io::printable(list)));
    const auto cell = [](std::optional<double> value) {
      return value && std::isfinite(*value) ? io::format_number(*value) : "";
    };
    csv_ += fmt::format("{},{},{},{},{},{:.3f},{}\n", p, outcome.status(), cell(objective),
                        cell(result.bound), cell(result.gap), result.statistics.seconds, io::csv_cell(list));
    if (arguments_.has("--json")) json_.push_back(io::result_json(outcome));
    unsaved_seconds_ += result.statistics.seconds;
    if (unsaved_seconds_ < kSweepSaveSeconds) return;
    write(false);
    unsaved_seconds_ = 0;
  }

  /// Before the end, a stream such as standard output is left alone: it cannot be written again.
  void write(bool is_end) {
    const auto is_due = [&](const char* option) {
      return is_end || io::is_replaceable(arguments_.text(option).value_or("-"));
    };
    if (is_due("--csv")) outputs_.write("--csv", [this] { return csv_; });
    if (is_due("--json")) outputs_.write("--json", [this] { return io::sweep_json(json_); });
  }

 private:
  const Arguments& arguments_;
  Outputs& outputs_;
  double unsaved_seconds_ = 0;
  std::optional<double> previous_;
  std::string csv_;
  std::vector<std::string> json_;
};

int run_sweep(const Arguments& arguments) {
  const std::vector<int> values = values_of_p(*arguments.text("-p"));
  Arguments first = arguments;
  first.set("-p", {std::to_string(values.front())});
  Run run(first, open_log(arguments));
  Outputs outputs(arguments, {"--json", "--csv"});
  SweepTable table(arguments, outputs);
  if (run.load()) {
    check_largest_p(run.dataset().instance, values.back());
    for (const int p : values) {
      run.restart(p, arguments.has("--verbose") ? open_log(arguments) : io::Log());
      run.describe_problem();
      run.solve();
      table.add(p, run.outcome());
      if (stop_requested() || outputs.has_failed()) break;
    }
  } else {
    table.add(values.front(), run.outcome());
  }
  table.write(true);
  outputs.finish();
  return conclude(run.outcome());  // if the largest p is infeasible, all are
}

}  // namespace

Command sweep_command() {
  Command command{"sweep", "Solve for each p of a range, and print the objectives.", {}, run_sweep};
  add_file_parameter(command);
  add_problem_parameters(command);
  parameter_named(command, "-p") = {"-p", "FROM:TO[:STEP]",
                                    "The numbers of sites to open. Each gets the whole --time-limit.",
                                    "Problem", true};
  command.parameters.push_back(
      {"--json", "FILE", "All the results as JSON; - for standard output.", "Output"});
  command.parameters.push_back({"--csv", "FILE", "A row for each p, as CSV.", "Output"});
  command.parameters.push_back({"--verbose", "", "Log each search too, not just the reading.", "Output"});
  add_quiet_parameter(command);
  add_search_parameters(command);
  command.footer = "Example:\n  domp sweep times.csv -p 1:8 --lambda centrum:10";
  return command;
}

}  // namespace domp::cli
