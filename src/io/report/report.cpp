#include "io/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/report/map_view.hpp"
#include "io/report/markup.hpp"
#include "io/report/plots.hpp"
#include "io/report/tree_view.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr std::string_view kPageHead = R"html(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #1d242c; background: #fff; max-width: 960px;
       margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; }
h1 { font-size: 1.45em; margin: 0; }
h2 { font-size: 1.15em; margin: 1.8em 0 .4em; padding-bottom: .2em; border-bottom: 1px solid #dde1e6; }
p, li { color: #4d5763; margin: .3em 0; }
.warning { color: #5c3c00; background: #fff4d6; border-radius: 6px; padding: .5em .9em; }
dl { display: flex; flex-wrap: wrap; gap: .6em; }
dl div { flex: 1 1 auto; background: #f3f5f8; border-radius: 6px; padding: .5em .9em; }
dt { font-size: .85em; color: #4d5763; }
dd { margin: 0; font-size: 1.25em; font-weight: 600; }
.table { max-height: 40em; overflow: auto; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: .2em .6em; text-align: right; white-space: nowrap; border-bottom: 1px solid #edf0f3; }
th { position: sticky; top: 0; background: #fff; }
.text { text-align: left; white-space: normal; }
.bar { display: inline-block; height: .8em; margin-right: .4em; background: #1f6fb4; }
.map { position: relative; }
.map div { position: absolute; top: 8px; right: 8px; }
.map button { width: 2em; height: 2em; margin-left: 4px; }
#map { --shrink: 1; background: #fafbfc; border: 1px solid #dde1e6; cursor: grab; user-select: none; }
#map path { vector-effect: non-scaling-stroke; stroke-linecap: round; }
#map text { font-size: 13px; font-weight: 600; stroke: #fff; stroke-width: 3px; paint-order: stroke; }
.candidates { stroke: #c5cbd3; stroke-width: 3.5px; }
.links { stroke-width: .8px; opacity: .35; }
.client { stroke-width: 5px; }
.site { transform: scale(var(--shrink)); stroke: #11161c; stroke-width: 1.3px; }
#scale path { fill: none; stroke: #11161c; }
@media print { .table { max-height: none; } .map div { display: none; } }
</style>
)html";

std::string page_section(std::string_view title, std::string_view content) {
  return content.empty() ? "" : fmt::format("<h2>{}</h2>\n{}\n", title, content);
}

/// The cells are HTML. Those of the first `text_columns` columns are set to the left.
std::string html_table(const std::vector<std::vector<std::string>>& rows, std::size_t text_columns) {
  std::string table = "<div class=\"table\"><table>\n";
  for (const std::vector<std::string>& row : rows) {
    table += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      table += fmt::format("<{0}{1}>{2}</{0}>", &row == &rows.front() ? "th" : "td",
                           column < text_columns ? " class=\"text\"" : "", row[column]);
    }
    table += "</tr>\n";
  }
  return table + "</table></div>\n";
}

std::string html_figures(const std::vector<std::pair<std::string_view, std::string>>& figures) {
  std::string list = "<dl>";
  for (const auto& [name, value] : figures)
    list += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", name, value);
  return list + "</dl>\n";
}

std::string page_header(const Outcome& outcome) {
  const Dataset& dataset = *outcome.dataset;
  const Result& result = outcome.result;
  const Instance& instance = dataset.instance;
  std::string header =
      fmt::format("<h1>{}</h1>\n<p>{} clients, {} sites, p = {}, λ: {}. Method: {}, in domp {}.</p>\n",
                  escape_markup(dataset.name), readable(instance.clients()), readable(instance.sites()),
                  instance.p(), escape_markup(dataset.lambda), escape_markup(result.method), version());
  header +=
      html_figures({{"Status", std::string(to_string(result.status))},
                    {"Objective", result.solution ? readable(result.solution->objective) : readable({})},
                    {"Bound", readable(result.bound)},
                    {"Gap", result.gap ? readable(100 * *result.gap, 3) + "%" : readable({})},
                    {"Seconds", readable(result.statistics.seconds, 3)}});
  if (!outcome.message().empty()) header += fmt::format("<p>{}</p>\n", escape_markup(outcome.message()));
  for (const std::string& warning : outcome.warnings)
    header += fmt::format("<p class=\"warning\">Warning: {}</p>\n", escape_markup(warning));
  return header;
}

std::string open_sites_table(const Dataset& dataset, const Solution& solution) {
  const bool named = !dataset.site_labels.empty();
  std::vector<std::vector<std::string>> rows = {
      {"Site", named ? "Name" : "", "Clients", "Mean cost", "Worst cost"}};
  for (const SiteSummary& summary : summarize_sites(solution)) {
    const std::string key = dataset.coordinates ? fmt::format(R"(<span style="color:{}">◆</span>&nbsp;)",
                                                              series_colour(rows.size() - 1))
                                                : "";
    rows.push_back({key + escape_markup(dataset.site_ids[summary.site]),
                    named ? escape_markup(dataset.site_labels[summary.site]) : "", readable(summary.clients),
                    readable(summary.mean_cost, 5), readable(summary.worst_cost, 5)});
  }
  return html_table(rows, 2);
}

std::string unreachable_list(const Dataset& dataset) {
  if (dataset.unreachable_clients.empty()) return "";
  return fmt::format("<p class=\"table\">{}</p>", escape_markup(join(dataset.unreachable_clients, ", ")));
}

std::string components_table(const Statistics& statistics) {
  std::vector<ComponentStatistics> parts = statistics.components;
  if (parts.empty()) return "";
  std::stable_sort(parts.begin(), parts.end(),
                   [](const auto& a, const auto& b) { return a.seconds > b.seconds; });
  double total = 1e-12;
  for (const ComponentStatistics& part : parts) total += part.seconds;
  std::vector<std::vector<std::string>> rows = {{"Component", "Share", "Seconds", "Calls", "Successes"}};
  for (const ComponentStatistics& part : parts) {
    rows.push_back({escape_markup(part.name),
                    fmt::format(R"(<span class="bar" style="width:{:.1f}vmin"></span>{:.1f}%)",
                                40 * part.seconds / total, 100 * part.seconds / total),
                    fmt::format("{:.3f}", part.seconds), readable(part.calls), readable(part.successes)});
  }
  std::string idle;
  for (const double seconds : statistics.thread_idle_seconds)
    idle += fmt::format("{}{:.3f}", idle.empty() ? " Idle seconds by thread: " : ", ", seconds);
  return fmt::format("<p>Summed over the threads.{}</p>\n{}", idle, html_table(rows, 2));
}

std::string search_figures(const Statistics& statistics) {
  const bool priced = statistics.price_steps > 0;
  return html_figures({{"Heuristic", readable(statistics.heuristic_objective)},
                       {"Root bound", readable(statistics.root_bound)},
                       {"Variables", readable(statistics.variables)},
                       {"Constraints", readable(statistics.constraints)},
                       {"Cuts", readable(statistics.cuts)},
                       {priced ? "Price steps" : "LP iterations",
                        readable(priced ? statistics.price_steps : statistics.lp_iterations)},
                       {"Memory (MB)", readable(statistics.peak_memory_mb, 3)}});
}

std::string input_and_settings(const Outcome& outcome) {
  std::string notes;
  for (const std::string& note : outcome.dataset->notes)
    notes += fmt::format("<li>{}</li>", escape_markup(note));
  std::vector<std::vector<std::string>> rows = {{"Option", "Value"}};
  for (const Setting& setting : outcome.problem_settings) {
    rows.push_back({escape_markup(setting.name), escape_markup(setting.value)});
  }
  for (const OptionDescription& option : describe_options(outcome.result.options)) {
    rows.push_back({escape_markup(option.name), escape_markup(option.value)});
  }
  return fmt::format("<ul>{}</ul>\n<details><summary>Effective settings</summary>{}</details>", notes,
                     html_table(rows, 2));
}

std::string page_body(const Outcome& outcome, const History& history) {
  const Dataset& dataset = *outcome.dataset;
  const Result& result = outcome.result;
  std::string page = page_header(outcome);
  if (result.solution) {
    if (dataset.coordinates) page += page_section("Map", map_view(dataset, *result.solution));
    page += page_section("Open sites", open_sites_table(dataset, *result.solution));
    page += page_section("Sorted costs and weights", sorted_costs_plot(dataset.instance, *result.solution));
  }
  page += page_section("Clients that no site reaches", unreachable_list(dataset));
  page += page_section("Bounds over time", bounds_plot(history, result));
  page += page_section("Effort", search_figures(result.statistics));
  page += page_section("Time per component", components_table(result.statistics));
  if (!history.nodes().empty()) page += page_section("Search tree", tree_view(history));
  return page + page_section("Input and settings", input_and_settings(outcome));
}

}  // namespace

std::string html_report(const Outcome& outcome, const History& history) {
  const bool was_read = outcome.dataset != nullptr;
  return fmt::format("{}<title>domp: {}</title>\n</head>\n<body>\n{}</body>\n</html>\n", kPageHead,
                     was_read ? escape_markup(outcome.dataset->name) : outcome.status(),
                     was_read ? page_body(outcome, history)
                              : fmt::format("<h1>{}</h1>\n<p>The run stopped while reading its input.</p>\n",
                                            outcome.status()));
}

}  // namespace domp::io
