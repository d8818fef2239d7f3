#include "io/json.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "domp/solve.hpp"
#include "io/journeys.hpp"
#include "io/plan.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormatVersion = 1;

/// Whole numbers are written without a point, and what does not exist as null.
Json json_number(std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return nullptr;
  const std::optional<std::int64_t> whole = as_integer(*value);
  return whole ? Json(*whole) : Json(*value);
}

std::string dumped(const Json& value, int indent = -1) {
  return printable_json(value.dump(indent, ' ', false, Json::error_handler_t::replace));
}

Json site_list(const Dataset& dataset, std::span<const int> sites) {
  Json ids = Json::array();
  for (const int site : sites) ids.push_back(dataset.site_ids[site]);
  return ids;
}

Json problem_json(const Dataset& dataset) {
  const Instance& instance = dataset.instance;
  return {{"file", dataset.name},
          {"format", dataset.format},
          {"clients", instance.clients()},
          {"sites", instance.sites()},
          {"p", instance.p()},
          {"lambda", dataset.lambda},
          {"people", instance.has_demands() ? json_number(instance.people()) : Json()},
          {"within", json_number(dataset.within)}};
}

Json journeys_json(const Dataset& dataset, const Solution& solution) {
  const std::optional<Journeys> journeys = journeys_of(dataset, solution);
  if (!journeys) return nullptr;
  return {{"per", std::string(journeys->per)},
          {"count", json_number(journeys->count)},
          {"mean", json_number(journeys->mean)},
          {"median", json_number(journeys->median)},
          {"percentile_90", json_number(journeys->percentile_90)},
          {"worst_tenth", json_number(journeys->worst_tenth)},
          {"worst", json_number(journeys->worst)},
          {"gini", json_number(journeys->gini)},
          {"share_within", json_number(journeys->share_within)},
          {"without_route", json_number(journeys->without_route)}};
}

Json coverage_json(const Outcome& outcome) {
  if (!outcome.coverage) return nullptr;
  return {{"share", json_number(outcome.coverage->percent / 100)},
          {"sites", outcome.dataset->instance.p()},
          {"fewest_possible", outcome.coverage->fewest_possible}};
}

Json summaries_json(const Dataset& dataset, const Solution& solution) {
  Json sites = Json::array();
  for (const SiteSummary& summary : summarize_sites(dataset, solution)) {
    const auto cost = [&](double value) { return summary.people > 0 ? json_number(value) : Json(); };
    sites.push_back({{"site", dataset.site_ids[summary.site]},
                     {"clients", summary.clients},
                     {"mean_cost", cost(summary.mean_cost)},
                     {"worst_cost", cost(summary.worst_cost)}});
    if (dataset.instance.has_demands()) sites.back()["people"] = json_number(summary.people);
    if (!dataset.within) continue;
    sites.back()["mean_journey"] = cost(summary.mean_journey);
    sites.back()["worst_journey"] = cost(summary.worst_journey);
  }
  return sites;
}

Json statistics_json(const Outcome& outcome) {
  const Statistics& statistics = outcome.result.statistics;
  Json components = Json::array();
  for (const ComponentStatistics& component : statistics.components) {
    components.push_back({{"name", component.name},
                          {"seconds", component.seconds},
                          {"calls", component.calls},
                          {"successes", component.successes}});
  }
  return {{"seconds", statistics.seconds},
          {"reading_seconds", outcome.reading_seconds},
          {"nodes", statistics.nodes},
          {"cuts", statistics.cuts},
          {"variables", json_number(statistics.variables)},
          {"constraints", json_number(statistics.constraints)},
          {"root_bound", json_number(statistics.root_bound)},
          {"heuristic_objective", json_number(statistics.heuristic_objective)},
          {"peak_memory_mb", statistics.peak_memory_mb},
          {"lp_iterations", statistics.lp_iterations},
          {"price_steps", statistics.price_steps},
          {"priced_columns", statistics.priced_columns},
          {"restarts", statistics.restarts},
          {"primal_dual_integral", statistics.primal_dual_integral},
          {"thread_idle_seconds", statistics.thread_idle_seconds},
          {"components", components}};
}

/// A value that reads as a JSON number or truth value is written as one.
Json typed(const std::string& value) {
  const bool plain = value == "true" || value == "false" || parse_number(value);
  const Json parsed = plain ? Json::parse(value, nullptr, false) : Json();
  return parsed.is_number() || parsed.is_boolean() ? parsed : Json(value);
}

Json settings_json(const Outcome& outcome) {
  Json settings = Json::object();
  for (const Setting& setting : outcome.problem_settings) {
    settings[setting.name] =
        is_one_of(setting.name, "p within skip-lines exact-ids symmetric one-way transpose skip-unreachable")
            ? typed(setting.value)
            : Json(setting.value);
  }
  if (outcome.evaluated) return settings;
  const Options& options = outcome.result.options;
  for (const OptionDescription& option : describe_options(options))
    settings[option.name] = typed(option.value);
  if (outcome.dataset != nullptr && !options.start.empty())
    settings["start"] = site_list(*outcome.dataset, options.start);
  return settings;
}

/// A line per client. There can be a million, so they never become JSON values.
std::string assignments_text(const Dataset& dataset, const Solution& solution) {
  std::string text = "[";
  int client = 0;
  for (const Service& service : services_of(dataset, solution)) {
    text += fmt::format("{}\n    {{\"client\": {}, {}{}}}", client > 0 ? "," : "",
                        json_string(dataset.client_ids[client]), service_members(dataset, service),
                        dataset.instance.has_demands()
                            ? R"(, "people": )" + format_number(dataset.instance.demand(client))
                            : "");
    ++client;
  }
  return text + "\n  ]";
}

}  // namespace

std::string json_string(std::string_view text) { return dumped(std::string(text)); }

std::string service_members(const Dataset& dataset, const Service& service) {
  const auto number = [](double value) { return value == kMissing ? "null" : format_number(value); };
  return fmt::format(
      R"("site": {}, "cost": {}{})", service.site < 0 ? "null" : json_string(dataset.site_ids[service.site]),
      number(service.cost), dataset.within ? R"(, "journey": )" + number(service.journey) : "");
}

std::string result_json(const Outcome& outcome) {
  const Result& result = outcome.result;
  const Solution* solution = outcome.solution();
  const auto word = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  const Json head = {
      {"format_version", kFormatVersion},
      {"version", std::string(version())},
      {"status", std::string(outcome.status())},
      {"message", word(outcome.message())},
      {"warnings", outcome.warnings},
      {"method", word(result.method)},
      {"objective", solution != nullptr ? json_number(solution->objective) : Json()},
      {"bound", json_number(result.bound)},
      {"gap", json_number(result.gap)},
      {"exact", result.exact},
      {"open_sites", solution != nullptr ? site_list(*outcome.dataset, solution->open_sites) : Json()},
      {"problem", outcome.dataset != nullptr ? problem_json(*outcome.dataset) : Json()},
      {"unreachable_clients",
       outcome.dataset != nullptr ? Json(outcome.dataset->unreachable_clients) : Json()},
      {"settings", settings_json(outcome)},
      {"statistics", statistics_json(outcome)},
      {"journeys", solution != nullptr ? journeys_json(*outcome.dataset, *solution) : Json()},
      {"coverage", coverage_json(outcome)},
      {"site_summaries", solution != nullptr ? summaries_json(*outcome.dataset, *solution) : Json()}};
  std::string text = dumped(head, 2);
  text.resize(text.rfind('\n'));  // reopens the object
  return text + ",\n  \"assignments\": " +
         (solution != nullptr ? assignments_text(*outcome.dataset, *solution) : "null") + "\n}\n";
}

std::string sweep_json(std::span<const std::string> results) {
  return fmt::format("{{\"format_version\": {}, \"results\": [\n{}]}}\n", kFormatVersion, join(results, ","));
}

}  // namespace domp::io
