#include "io/write/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/journeys.hpp"
#include "io/plan.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// Objectives are proved to 1e-6, so ten digits show all that is known; the costs of a site need fewer.
constexpr int kObjectiveDigits = 10;
constexpr int kCostDigits = 6;
/// A gap below this would be shown as 0.00%.
constexpr double kSmallestShownGap = 5e-5;

using Rows = std::vector<std::vector<std::string>>;

std::size_t letters_in(std::string_view text) {
  return std::count_if(text.begin(), text.end(),
                       [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; });
}

std::string status_sentence(const Outcome& outcome) {
  const Result& result = outcome.result;
  std::string sentence(outcome.status());
  if (result.status == Status::kInfeasible) return sentence + ": " + outcome.message();
  if (outcome.evaluated) return sentence;
  if (result.status == Status::kOptimal)
    return sentence + (result.exact ? ", proved exactly" : ", proved to a relative 1e-6");
  if (result.status == Status::kRelaxed) return sentence + ": the bound is the value of the relaxation";
  if (outcome.dataset == nullptr) return sentence + ": stopped while reading";
  return sentence + (outcome.solution() != nullptr ? ": the best sites found, not proved optimal"
                                                   : ": no solution was found yet");
}

/// With client weights, a mean of weighted costs says little, so the mean cost per unit of weight is added.
/// Under
/// --within the costs are only 0 and 1, so the journeys take their place.
std::string site_table(const Dataset& dataset, const Solution& solution) {
  const Instance& instance = dataset.instance;
  const bool weighted = !dataset.cost_factors.empty() && !dataset.within;
  std::vector<double> served(dataset.site_ids.size());
  for (int client = 0; weighted && client < instance.clients(); ++client) {
    const int site = solution.assignments[client].site;
    if (site >= 0) served[site] += dataset.cost_factors[client] * instance.demand(client);
  }
  Rows rows = {{"Site", "Clients"}};
  if (instance.has_demands()) rows[0].emplace_back("People");
  rows[0].insert(rows[0].end(), {dataset.within ? "Mean journey" : "Mean cost",
                                 dataset.within ? "Worst journey" : "Worst cost"});
  if (weighted) rows[0].insert(rows[0].end(), {"Weight", "Cost per weight"});
  const std::string alignment = '<' + std::string(rows[0].size() - 1, '>') + '<';
  if (!dataset.site_labels.empty()) rows[0].emplace_back("Name");
  for (const SiteSummary& summary : summarize_sites(dataset, solution)) {
    const auto cost = [&](double value) {
      return summary.people > 0 && std::isfinite(value) ? format_number(value, kCostDigits) : "-";
    };
    std::vector<std::string>& row = rows.emplace_back();
    row = {printable(dataset.site_ids[summary.site]), std::to_string(summary.clients)};
    if (instance.has_demands()) row.push_back(shown_value(summary.people));
    row.push_back(cost(dataset.within ? summary.mean_journey : summary.mean_cost));
    row.push_back(cost(dataset.within ? summary.worst_journey : summary.worst_cost));
    const double weight = served[summary.site];
    if (weighted)
      row.insert(row.end(),
                 {format_number(weight, kCostDigits), cost(summary.mean_cost * summary.people / weight)});
    if (!dataset.site_labels.empty()) row.push_back(printable(dataset.site_labels[summary.site]));
  }
  return aligned(rows, alignment) +
         (weighted ? "The mean and worst costs are multiplied by the clients' weights.\n" : "");
}

std::string journey_table(const Dataset& dataset, const Solution& solution) {
  const std::optional<Journeys> journeys = journeys_of(dataset, solution);
  if (!journeys) return "";
  Rows rows = {{"Journey"}, {shown_unit(*journeys)}};
  for (const Figure& figure : shown_figures(*journeys)) {
    rows[0].push_back(figure.name);
    rows[1].push_back(figure.value);
  }
  return "\n" + aligned(rows, '<' + std::string(rows[0].size() - 1, '>'));
}

}  // namespace

std::string shown_value(std::optional<double> value) {
  return value && std::isfinite(*value) ? format_number(*value, kObjectiveDigits) : "-";
}

std::string shown_gap(std::optional<double> gap) {
  if (!gap) return "-";
  return *gap > 0 && *gap < kSmallestShownGap ? "<0.01%" : fmt::format("{:.2f}%", 100 * *gap);
}

std::string aligned(const Rows& rows, std::string_view alignment) {
  std::vector<std::size_t> widths(alignment.size());
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], letters_in(row[column]));
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string padding(widths[column] - letters_in(row[column]), ' ');
      text += (alignment[column] == '<' ? row[column] + padding : padding + row[column]) + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string coverage_sentence(const Outcome& outcome) {
  if (!outcome.coverage) return "";
  const Dataset& dataset = *outcome.dataset;
  const int fewest = outcome.coverage->fewest_possible;
  const int found = dataset.instance.p();
  return fmt::format(
      "{} to bring {}% within {}",
      fewest == found ? fmt::format("exactly {}", found) : fmt::format("between {} and {}", fewest, found),
      outcome.coverage->percent, shown_value(dataset.within));
}

std::string answer_text(const Outcome& outcome) {
  const Result& result = outcome.result;
  const Solution* solution = outcome.solution();
  Rows rows = {{"Status", status_sentence(outcome)}};
  if (solution != nullptr) rows.push_back({"Objective", shown_value(solution->objective)});
  if (result.bound && std::isfinite(*result.bound)) rows.push_back({"Bound", shown_value(result.bound)});
  if (result.gap && result.status != Status::kOptimal) rows.push_back({"Gap", shown_gap(result.gap)});
  if (solution == nullptr) return aligned(rows, "<<");
  rows.push_back(
      {"Open sites", fmt::format("{} of {}", solution->open_sites.size(), outcome.dataset->site_ids.size())});
  if (outcome.coverage) rows.push_back({"Fewest sites", coverage_sentence(outcome)});
  return aligned(rows, "<<") + "\n" + site_table(*outcome.dataset, *solution) +
         journey_table(*outcome.dataset, *solution);
}

std::string csv_cell(std::string_view text) {
  const bool formula = text.find_first_of("=+-@\t\r") == 0 && (text.front() != '-' || !parse_number(text));
  const std::string cell = (formula ? "'" : "") + std::string(text);
  return formula || cell.find_first_of(",;\"\t\r\n") != std::string::npos ? csv_quoted(cell) : cell;
}

std::string assignments_csv(const Outcome& outcome) {
  if (outcome.dataset == nullptr) return "client,site,cost\n";
  const Dataset& dataset = *outcome.dataset;
  const bool weighted = !dataset.cost_factors.empty();
  std::string text =
      fmt::format("client,site,cost{}{}{}\n", weighted ? ",weight" : "",
                  dataset.instance.has_demands() ? ",people" : "", dataset.within ? ",journey" : "");
  if (outcome.solution() == nullptr) return text;
  const auto cell = [](double value) { return value == kMissing ? "," : "," + format_number(value); };
  int client = 0;
  for (const Service& service : services_of(dataset, *outcome.solution())) {
    text += csv_cell(dataset.client_ids[client]) + ',' +
            (service.site < 0 ? "" : csv_cell(dataset.site_ids[service.site])) + cell(service.cost);
    if (weighted) text += cell(dataset.cost_factors[client]);
    if (dataset.instance.has_demands()) text += cell(dataset.instance.demand(client));
    if (dataset.within) text += cell(service.journey);
    text += '\n';
    ++client;
  }
  return text;
}

}  // namespace domp::io
