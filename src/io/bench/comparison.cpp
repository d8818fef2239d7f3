#include "io/bench/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <tuple>

#include "io/report/chart.hpp"
#include "io/report/markup.hpp"

namespace domp::io {
namespace {

// The shifts that are usual in MIP benchmarks.
constexpr double kSecondsShift = 1;
constexpr double kNodesShift = 100;
// Times below this are noise, and count as equal in a profile.
constexpr double kClockNoise = 0.01;

using Cells = std::vector<std::string>;
using Runs = std::vector<const RunRecord*>;

/// Padded so that it reads in a terminal too. The first column is set to the left.
std::string markdown_table(const std::vector<Cells>& rows) {
  std::vector<std::size_t> widths(rows.front().size(), 3);
  for (const Cells& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], row[column].size());
  }
  std::string table;
  for (const Cells& row : rows) {
    table += fmt::format("| {:<{}} |", row[0], widths[0]);
    for (std::size_t column = 1; column < row.size(); ++column)
      table += fmt::format(" {:>{}} |", row[column], widths[column]);
    table += '\n';
    if (&row != &rows.front()) continue;
    table += fmt::format("|{:-<{}}|", "", widths[0] + 2);
    for (std::size_t column = 1; column < row.size(); ++column)
      table += fmt::format("{:->{}}|", ":", widths[column] + 2);
    table += '\n';
  }
  return table;
}

/// The mean over the runs that have the value.
std::string mean_cell(const Runs& runs, const std::function<RunRecord::Number(const RunRecord&)>& value_of,
                      int decimals) {
  double sum = 0;
  int count = 0;
  for (const RunRecord* run : runs) {
    const RunRecord::Number value = value_of(*run);
    sum += value.value_or(0);
    count += value ? 1 : 0;
  }
  return count == 0 ? "-" : fmt::format("{:.{}f}", sum / count, decimals);
}

RunRecord::Number percent_gap(RunRecord::Number objective, RunRecord::Number bound) {
  if (!objective || !bound) return std::nullopt;
  return *objective <= *bound
             ? 0
             : 100 * (*objective - *bound) / std::max(std::abs(*objective), std::abs(*bound));
}

}  // namespace

double shifted_geometric_mean(const std::vector<double>& values, double shift) {
  double sum = 0;
  for (const double value : values) sum += std::log1p(value / shift);
  return shift * std::expm1(sum / static_cast<double>(values.size()));
}

Comparison::Comparison(const std::vector<RunRecord>& runs) {
  std::map<std::string, std::map<std::size_t, RunRecord>> latest;
  for (const RunRecord& run : runs) {
    const auto setting = static_cast<std::size_t>(std::find(settings_.begin(), settings_.end(), run.setting) -
                                                  settings_.begin());
    if (setting == settings_.size()) settings_.push_back(run.setting);
    latest[run.instance][setting] = run;
  }
  for (const auto& [name, by_setting] : latest) {
    instances_.emplace_back(settings_.size());
    for (const auto& [setting, run] : by_setting) {
      instances_.back()[setting] = run;
      longest_ = std::max(longest_, run.seconds.value_or(0));
    }
  }
}

// Giving up early must not look fast.
double Comparison::charged_seconds(const RunRecord& run) const {
  const double seconds = run.seconds.value_or(0);
  if (run.solved()) return seconds;
  return std::max(seconds, run.time_limit.value_or(run.status == kFailedRun ? longest_ : 0));
}

std::vector<const Comparison::InstanceRuns*> Comparison::shared_instances() const {
  std::vector<const InstanceRuns*> shared;
  for (const InstanceRuns& runs : instances_) {
    if (std::find(runs.begin(), runs.end(), std::nullopt) == runs.end()) shared.push_back(&runs);
  }
  return shared;
}

std::string Comparison::table_by_size() const {
  std::map<std::tuple<double, double, double, std::size_t>, Runs> groups;
  for (const InstanceRuns& runs : instances_) {
    for (std::size_t setting = 0; setting < runs.size(); ++setting) {
      const std::optional<RunRecord>& run = runs[setting];
      if (run)
        groups[{run->clients.value_or(0), run->sites.value_or(0), run->p.value_or(0), setting}].push_back(
            &*run);
    }
  }
  std::vector<Cells> rows = {{"Setting", "n", "p", "Runs", "Time", "#Unsolved", "GAProot(%)", "GAP(%)",
                              "Vars", "OrigCons", "Cuts", "Nodes", "Memory(MB)"}};
  for (const auto& [key, runs] : groups) {
    const auto [clients, sites, p, setting] = key;
    const std::string size =
        clients == sites ? fmt::format("{}", clients) : fmt::format("{}x{}", clients, sites);
    rows.push_back(
        {settings_[setting], clients == 0 ? "?" : size, p == 0 ? "?" : fmt::format("{}", p),
         std::to_string(runs.size()),
         mean_cell(
             runs, [this](const RunRecord& run) { return charged_seconds(run); }, 2),
         std::to_string(
             std::count_if(runs.begin(), runs.end(), [](const RunRecord* run) { return !run->solved(); })),
         mean_cell(
             runs, [](const RunRecord& run) { return percent_gap(run.objective, run.root_bound); }, 2),
         mean_cell(
             runs, [](const RunRecord& run) { return percent_gap(run.objective, run.bound); }, 2),
         mean_cell(runs, &RunRecord::variables, 0), mean_cell(runs, &RunRecord::constraints, 0),
         mean_cell(runs, &RunRecord::cuts, 0), mean_cell(runs, &RunRecord::nodes, 1),
         mean_cell(runs, &RunRecord::peak_memory_mb, 0)});
  }
  return markdown_table(rows);
}

std::string Comparison::table_by_setting() const {
  const std::vector<const InstanceRuns*> shared = shared_instances();
  if (shared.empty()) return "No instance has been run with every setting yet.\n";
  std::vector<Cells> rows = {
      {"Setting", "Solved", "Failed", "Total time", "SGM time", "Relative", "SGM nodes"}};
  double first_mean = 0;
  for (std::size_t setting = 0; setting < settings_.size(); ++setting) {
    std::vector<double> seconds;
    std::vector<double> nodes;
    int solved = 0;
    int failed = 0;
    double total = 0;
    for (const InstanceRuns* runs : shared) {
      const RunRecord& run = *(*runs)[setting];
      solved += run.solved() ? 1 : 0;
      failed += run.status == kFailedRun ? 1 : 0;
      total += seconds.emplace_back(charged_seconds(run));
      if (run.nodes) nodes.push_back(*run.nodes);
    }
    const double mean = shifted_geometric_mean(seconds, kSecondsShift);
    if (setting == 0) first_mean = mean;
    rows.push_back({settings_[setting], std::to_string(solved), std::to_string(failed),
                    fmt::format("{:.2f}", total), fmt::format("{:.3f}", mean),
                    first_mean > 0 ? fmt::format("{:.2f}", mean / first_mean) : "-",
                    nodes.empty() ? "-" : fmt::format("{:.1f}", shifted_geometric_mean(nodes, kNodesShift))});
  }
  return fmt::format(
      "Instances run with every setting: {}. SGM is the geometric mean, shifted by {} s or {} nodes.\n\n{}",
      shared.size(), kSecondsShift, kNodesShift, markdown_table(rows));
}

std::string Comparison::summary() const { return table_by_size() + "\n" + table_by_setting(); }

std::vector<Point> Comparison::profile(std::size_t setting) const {
  const auto time_of = [](const RunRecord& run) { return std::max(run.seconds.value_or(0), kClockNoise); };
  const std::vector<const InstanceRuns*> shared = shared_instances();
  std::map<double, int> ratios = {{1, 0}};
  for (const InstanceRuns* runs : shared) {
    const RunRecord& own = *(*runs)[setting];
    if (!own.solved()) continue;
    double best = time_of(own);
    for (const std::optional<RunRecord>& run : *runs)
      best = run->solved() ? std::min(best, time_of(*run)) : best;
    ++ratios[time_of(own) / best];
  }
  std::vector<Point> points;
  double within = 0;
  for (const auto& [ratio, count] : ratios) {
    within += count;
    points.push_back({ratio, within / std::max<std::size_t>(shared.size(), 1)});
  }
  return points;
}

std::string Comparison::profile_svg() const {
  double worst = 2;
  for (std::size_t setting = 0; setting < settings_.size(); ++setting)
    worst = std::max(worst, profile(setting).back().x);
  Chart chart("Performance profile",
              Axis("time, as a multiple of the fastest setting's", 1, std::pow(worst, 1.05),
                   Axis::Scale::kLogarithmic),
              Axis("share of the instances solved", -0.02, 1.02), 400);
  for (std::size_t setting = 0; setting < settings_.size(); ++setting) {
    // The dashes let a line show through one that covers it.
    chart.steps(profile(setting), series_colour(setting),
                setting == 0 ? "none" : fmt::format("{} 3", 3 + 12 / setting));
    chart.legend(settings_[setting], series_colour(setting));
  }
  return chart.svg();
}

}  // namespace domp::io
