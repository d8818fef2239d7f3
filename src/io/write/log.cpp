#include "io/write/log.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text.hpp"
#include "io/write/tables.hpp"

namespace domp::io {
namespace {

/// The least seconds between two rows: a burst of incumbents gives one, and a quiet search still shows life.
constexpr double kAfterIncumbent = 0.1;
constexpr double kAfterBound = 1;
constexpr double kAfterNothing = 2;
/// The heading returns about once a screen.
constexpr int kRowsPerHeading = 30;

constexpr std::string_view kRowFormat = "{:>8}  {:<10} {:>9} {:>8} {:>14} {:<12} {:>14} {:>8} {:>8}";

std::string component_table(const Statistics& statistics) {
  std::vector<ComponentStatistics> components = statistics.components;
  std::stable_sort(components.begin(), components.end(),
                   [](const auto& a, const auto& b) { return a.seconds > b.seconds; });
  std::vector<std::vector<std::string>> rows = {{"Component", "Seconds", "Calls", "Successes"}};
  for (const ComponentStatistics& component : components) {
    if (component.calls == 0) continue;
    rows.push_back({component.name, fmt::format("{:.3f}", component.seconds), std::to_string(component.calls),
                    std::to_string(component.successes)});
  }
  return rows.size() > 1 ? aligned(rows, "<>>>") + "\n" : "";
}

std::string work_done(const Statistics& statistics) {
  std::vector<std::string> parts = {count_of(statistics.nodes, "node"), count_of(statistics.cuts, "cut")};
  if (statistics.lp_iterations > 0) parts.push_back(count_of(statistics.lp_iterations, "LP iteration"));
  if (statistics.price_steps > 0) parts.push_back(count_of(statistics.price_steps, "price step"));
  parts.push_back(count_of(statistics.restarts, "restart"));
  if (statistics.priced_columns > 0) parts.push_back(count_of(statistics.priced_columns, "priced column"));
  return join(parts, ", ");
}

std::string totals_table(const Outcome& outcome) {
  const Statistics& statistics = outcome.result.statistics;
  std::vector<std::vector<std::string>> rows = {
      {"Method",
       fmt::format("{}, on {}", outcome.result.method, count_of(outcome.result.options.threads, "thread"))},
      {"Time",
       fmt::format("{:.2f} s, of which reading {:.2f} s", statistics.seconds, outcome.reading_seconds)},
      {"Work", work_done(statistics)}};
  if (statistics.variables && statistics.constraints) {
    rows.push_back({"First model", count_of(*statistics.variables, "variable") + ", " +
                                       count_of(*statistics.constraints, "constraint")});
  }
  if (statistics.heuristic_objective)
    rows.push_back({"Heuristic objective", shown_value(statistics.heuristic_objective)});
  if (statistics.root_bound) rows.push_back({"Root bound", shown_value(statistics.root_bound)});
  rows.push_back({"Primal-dual integral", fmt::format("{:.3g} s", statistics.primal_dual_integral)});
  std::vector<std::string> idle;
  for (const double seconds : statistics.thread_idle_seconds)
    idle.push_back(fmt::format("{:.2f} s", seconds));
  if (!idle.empty()) rows.push_back({"Idle, by thread", join(idle, ", ")});
  rows.push_back({"Peak memory", fmt::format("{:.0f} MB", statistics.peak_memory_mb)});
  return aligned(rows, "<<");
}

}  // namespace

void Log::line(std::string_view text) const {
  if (sink_) sink_(std::string(text) + '\n');
}

void Log::reading(double seconds) {
  if (seconds - last_seconds_ < kAfterNothing) return;
  last_seconds_ = seconds;
  line(fmt::format("{:7.2f}s  reading", seconds));
}

void Log::problem(const Dataset& dataset, double seconds, bool knows_p) const {
  const Instance& instance = dataset.instance;
  std::string forced;
  for (const SiteState state : {SiteState::kOpen, SiteState::kClosed}) {
    int count = 0;
    for (int site = 0; site < instance.sites(); ++site) count += instance.site_state(site) == state ? 1 : 0;
    if (count > 0)
      forced += fmt::format(", {} held {}", count, state == SiteState::kOpen ? "open" : "closed");
  }
  line(fmt::format(
      "{}{}, {}{}{}, lambda {}; read in {:.2f} s", count_of(instance.clients(), "client"),
      instance.has_demands() ? fmt::format(" with {} people", shown_value(instance.people())) : "",
      count_of(instance.sites(), "site"), forced, knows_p ? fmt::format(", p = {}", instance.p()) : "",
      dataset.lambda == "file" ? "from the file" : printable(dataset.lambda), seconds));
}

void Log::progress(const Progress& progress, double seconds) {
  found_by_ = progress.found_by;
  open_nodes_ = progress.open_nodes;
  double pause = progress.reason == Progress::Reason::kBound ? kAfterBound : kAfterNothing;
  if (progress.objective != objective_) pause = objective_ ? kAfterIncumbent : 0;
  if (progress.phase != phase_) pause = rows_ < kRowsPerHeading ? 0 : kAfterIncumbent;
  if (seconds - last_seconds_ >= pause) row(progress, seconds);
}

void Log::row(const Progress& progress, double seconds) {
  if (rows_++ % kRowsPerHeading == 0) {
    line("\n" + fmt::format(kRowFormat, "Time", "Phase", "Nodes", "Open", "Incumbent", "Found by", "Bound",
                            "Gap", "Cuts"));
  }
  line(fmt::format(kRowFormat, fmt::format("{:.2f}s", seconds), progress.phase, progress.nodes,
                   progress.open_nodes, shown_value(progress.objective),
                   progress.objective != objective_ ? progress.found_by : "", shown_value(progress.bound),
                   shown_gap(progress.gap), progress.cuts));
  last_seconds_ = seconds;
  phase_ = progress.phase;
  objective_ = progress.objective;
}

void Log::closing(const Outcome& outcome) {
  if (!sink_ || outcome.dataset == nullptr) return;
  const Result& result = outcome.result;
  const bool finished = result.status == Status::kOptimal || result.status == Status::kInfeasible;
  Progress last;
  last.phase = finished ? "done" : "stopped";
  last.nodes = result.statistics.nodes;
  last.open_nodes = finished ? 0 : open_nodes_;
  last.cuts = result.statistics.cuts;
  if (outcome.solution() != nullptr) last.objective = outcome.solution()->objective;
  last.found_by = found_by_;
  last.bound = result.bound;
  last.gap = result.gap;
  row(last, result.statistics.seconds);
  line("\n" + component_table(result.statistics) + totals_table(outcome));
}

}  // namespace domp::io
