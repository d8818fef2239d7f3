#include "io/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/plan.hpp"
#include "io/report/map_view.hpp"
#include "io/report/markup.hpp"
#include "io/report/page.hpp"
#include "io/report/plots.hpp"
#include "io/report/tree_view.hpp"
#include "io/text.hpp"
#include "io/write/tables.hpp"

namespace domp::io {
namespace {

/// A longer table of sites is folded away, and ends after so many: a browser takes seconds over more.
constexpr std::size_t kMostUnfoldedSites = 100;
constexpr std::size_t kMostListedSites = 2000;

std::string page_header(const Outcome& outcome) {
  const Dataset& dataset = *outcome.dataset;
  const Result& result = outcome.result;
  const Instance& instance = dataset.instance;
  std::string header = fmt::format("<h1>{}</h1>\n<p>{}, p = {}, λ: {}{}. Method: {}, in domp {}.</p>\n",
                                   escape_markup(dataset.name), size_sentence(dataset), instance.p(),
                                   escape_markup(dataset.lambda),
                                   dataset.within ? ", a cost of 1 beyond " + readable(dataset.within) : "",
                                   escape_markup(result.method), version());
  header +=
      html_figures({{"Status", std::string(to_string(result.status))},
                    {"Objective", result.solution ? readable(result.solution->objective) : readable({})},
                    {"Bound", readable(result.bound)},
                    {"Gap", result.gap ? readable(100 * *result.gap, 3) + "%" : readable({})},
                    {"Seconds", readable(result.statistics.seconds, 3)}});
  if (!outcome.message().empty()) header += fmt::format("<p>{}</p>\n", escape_markup(outcome.message()));
  if (outcome.coverage) header += fmt::format("<p>Fewest sites: {}.</p>\n", coverage_sentence(outcome));
  return header + warning_boxes(outcome);
}

std::string journeys_section(const Dataset& dataset, const Solution& solution) {
  const std::optional<Journeys> journeys = journeys_of(dataset, solution);
  if (!journeys) return "";
  return page_section("Journeys " + shown_unit(*journeys),
                      html_figures(shown_figures(*journeys, readable)) +
                          journeys_plot(sorted_journeys(dataset, solution), *journeys));
}

std::string open_sites_table(const Dataset& dataset, const Solution& solution) {
  const bool named = !dataset.site_labels.empty();
  const bool peopled = dataset.instance.has_demands();
  const std::string what = dataset.within ? "journey" : "cost";
  std::vector<std::vector<std::string>> rows = {
      {"Site", named ? "Name" : "", "Clients", "Mean " + what, "Worst " + what}};
  if (peopled) rows.back().insert(rows.back().end() - 2, "People");
  for (const SiteSummary& summary : summarize_sites(dataset, solution)) {
    if (rows.size() > kMostListedSites) break;
    const std::string key = dataset.coordinates ? fmt::format(R"(<span style="color:{}">◆</span>&nbsp;)",
                                                              series_colour(rows.size() - 1))
                                                : "";
    rows.push_back({key + escape_markup(dataset.site_ids[summary.site]),
                    named ? escape_markup(dataset.site_labels[summary.site]) : "", readable(summary.clients),
                    readable(dataset.within ? summary.mean_journey : summary.mean_cost, 5),
                    readable(dataset.within ? summary.worst_journey : summary.worst_cost, 5)});
    if (peopled) rows.back().insert(rows.back().end() - 2, readable(summary.people));
  }
  const std::size_t open = solution.open_sites.size();
  if (open <= kMostUnfoldedSites) return html_table(rows, 2);
  const std::string listed = open > kMostListedSites
                                 ? fmt::format("The first {} of {} sites; --json and --geojson have all",
                                               readable(kMostListedSites), readable(open))
                                 : fmt::format("All {} sites", readable(open));
  return fmt::format("<details><summary>{}</summary>{}</details>", listed, html_table(rows, 2));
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
  std::vector<std::vector<std::string>> rows = {{"Option", "Value"}};
  for (const Setting& setting : outcome.problem_settings) {
    rows.push_back({escape_markup(setting.name), escape_markup(setting.value)});
  }
  for (const OptionDescription& option : describe_options(outcome.result.options)) {
    rows.push_back({escape_markup(option.name), escape_markup(option.value)});
  }
  return fmt::format("{}\n<details><summary>Effective settings</summary>{}</details>",
                     input_notes(*outcome.dataset), html_table(rows, 2));
}

std::string page_body(const Outcome& outcome, const History& history) {
  const Dataset& dataset = *outcome.dataset;
  const Result& result = outcome.result;
  std::string page = page_header(outcome);
  if (result.solution) {
    page += journeys_section(dataset, *result.solution);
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
  return html_page(outcome, outcome.dataset != nullptr ? page_body(outcome, history) : "");
}

}  // namespace domp::io
