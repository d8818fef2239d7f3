#include "sweep_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/csv/record.hpp"
#include "io/json.hpp"
#include "io/output_file.hpp"
#include "io/text.hpp"
#include "io/write/tables.hpp"

namespace domp::cli {
namespace {

/// The finished results are saved this often, so that a kill loses little.
constexpr double kSweepSaveSeconds = 1;
constexpr std::string_view kObjectiveRow = "{:>5}  {:<12} {:>14} {:>8} {:>14} {:>8} {:>8}  {}\n";
constexpr std::string_view kJourneyRow = "{:>5}  {:<{}}  {:<12} {:>16} {:>7} {:>7}{}  {}\n";

std::string sites_or_message(const io::SweepRow& row, const io::Outcome& outcome) {
  return row.open_sites.empty() ? outcome.message() : io::printable(io::join_list(row.open_sites));
}

std::string number_cell(std::optional<double> value) {
  return value && std::isfinite(*value) ? io::format_number(*value) : "";
}

}  // namespace

SweepTable::SweepTable(const Arguments& arguments, Outputs& outputs, const std::vector<std::string>& specs)
    : arguments_(arguments),
      outputs_(outputs),
      shows_journeys_(specs.size() > 1 || arguments.has("--demand-column") || arguments.has("--within")),
      lambda_width_(std::string_view("median").size()) {
  for (const std::string& spec : specs) lambda_width_ = std::max(lambda_width_, spec.size());
}

void SweepTable::add(int p, const std::string& lambda, const io::Outcome& outcome) {
  io::SweepRow row(p, lambda, outcome);
  shows_journeys_ ? print_journeys(row, outcome) : print_objective(row, outcome);
  add_to_csv(row, outcome.result);
  rows_.push_back(std::move(row));
  if (arguments_.has("--json")) json_.push_back(io::result_json(outcome));
  unsaved_seconds_ += outcome.result.statistics.seconds;
  if (unsaved_seconds_ < kSweepSaveSeconds) return;
  write(outcome, false);
  unsaved_seconds_ = 0;
}

void SweepTable::print_objective(const io::SweepRow& row, const io::Outcome& outcome) {
  if (rows_.empty()) {
    outputs_.print(fmt::format(kObjectiveRow, "p", "Status", "Objective", "Change", "Bound", "Gap", "Seconds",
                               "Open sites"));
  }
  const double previous = rows_.empty() ? 0 : rows_.back().objective.value_or(0);
  const std::string change =
      row.objective && previous != 0
          ? fmt::format("{:+.1f}%", 100 * (*row.objective - previous) / std::abs(previous))
          : "-";
  outputs_.print(fmt::format(kObjectiveRow, row.p, row.status, io::shown_value(row.objective), change,
                             io::shown_value(outcome.result.bound), io::shown_gap(row.gap),
                             fmt::format("{:.2f}", outcome.result.statistics.seconds),
                             sites_or_message(row, outcome)));
}

void SweepTable::print_journeys(const io::SweepRow& row, const io::Outcome& outcome) {
  // A plan without a solution has no figures, but the same columns.
  io::Journeys blank;
  if (outcome.dataset != nullptr) blank.within = blank.share_within = outcome.dataset->within;
  std::string heads;
  std::string values;
  for (const io::Figure& figure : io::shown_figures(row.journeys.value_or(blank))) {
    // A row must fit a terminal, so some figures are left to the files.
    if (figure.name == "Median" || figure.name == "90th percentile" || figure.name == "No route") continue;
    const std::size_t width = std::max<std::size_t>(figure.name.size() + 1, 7);
    heads += fmt::format(" {:>{}}", figure.name, width);
    values += fmt::format(" {:>{}}", row.journeys ? figure.value : "-", width);
  }
  if (rows_.empty()) {
    outputs_.print(fmt::format(kJourneyRow, "p", "Lambda", lambda_width_, "Status", "Objective", "Gap",
                               "Seconds", heads, "Open sites"));
  }
  outputs_.print(fmt::format(kJourneyRow, row.p, io::printable(row.lambda), lambda_width_, row.status,
                             io::shown_value(row.objective), io::shown_gap(row.gap),
                             fmt::format("{:.2f}", outcome.result.statistics.seconds), values,
                             sites_or_message(row, outcome)));
}

void SweepTable::add_to_csv(const io::SweepRow& row, const Result& result) {
  if (csv_.empty()) {
    csv_ = "p,status,objective,bound,gap,seconds,open_sites";
    csv_ +=
        shows_journeys_ ? ",lambda,mean,median,percentile_90,worst_tenth,worst,gini,share_within\n" : "\n";
  }
  csv_ += fmt::format("{},{},{},{},{},{:.3f},{}", row.p, row.status, number_cell(row.objective),
                      number_cell(result.bound), number_cell(row.gap), result.statistics.seconds,
                      io::csv_cell(io::join_list(row.open_sites)));
  if (shows_journeys_) {
    std::vector<std::optional<double>> figures(7);
    if (const std::optional<io::Journeys>& own = row.journeys)
      figures = {own->mean,  own->median, own->percentile_90, own->worst_tenth,
                 own->worst, own->gini,   own->share_within};
    csv_ += "," + io::csv_cell(row.lambda);
    for (const std::optional<double> figure : figures) csv_ += "," + number_cell(figure);
  }
  csv_ += '\n';
}

void SweepTable::write(const io::Outcome& last, bool is_end) {
  const auto is_due = [&](const char* option) {
    return is_end || io::is_replaceable(arguments_.text(option).value_or("-"));
  };
  if (is_due("--csv")) outputs_.write("--csv", [this] { return csv_; });
  if (is_due("--json")) outputs_.write("--json", [this] { return io::sweep_json(json_); });
  if (is_due("--report")) outputs_.write("--report", [&] { return io::sweep_report(last, rows_); });
}

}  // namespace domp::cli
