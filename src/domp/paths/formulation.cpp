#include "domp/paths/formulation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/common/caps.hpp"
#include "domp/paths/path_relaxation.hpp"
#include "domp/paths/translator.hpp"

namespace domp::paths {
namespace {

using SharedPathModel = std::shared_ptr<const PathModel>;

/// The four tables of doubles that the relaxation keeps.
constexpr double kBytesPerState = 32;
/// Above this temperature, in units, every tail is used a little, whatever it is worth.
constexpr double kTailTemperature = 0.03;
/// The tree starts on a new model if the root has left less than this share of the choices.
constexpr double kCompactShare = 0.8;
/// New choices need a warmer start than a model that has only shrunk.
constexpr double kHeatAfterRaising = 3;
constexpr double kHeatAfterShrinking = 1.5;

/// The usual first caps, lowered until the tables fit. Only monotone weights allow caps.
std::optional<Region> first_region(const Problem& problem, std::span<const int> incumbent, double bytes) {
  std::vector<double> caps = first_caps(problem, costs_in(problem, incumbent));
  const double clients = problem.clients();
  const double affordable = bytes / kBytesPerState / clients / (clients + 2 * kLanes);
  if (!problem.is_monotone() && affordable < problem.sites()) return std::nullopt;
  for (double sites = problem.sites(); sites >= 1; sites = std::min(sites / 2, 4 * affordable)) {
    for (int client = 0; client < problem.clients(); ++client) {
      const std::span<const int> order = problem.sites_by_cost(client);
      if (sites < static_cast<double>(order.size()))
        caps[client] = std::min(caps[client], problem.cost(client, order[static_cast<int>(sites)]));
    }
    Region region(problem, caps);
    if (bytes_needed(region) <= bytes) return region;
  }
  return std::nullopt;
}

/// A choice that the old model has too keeps its multiplier.
SmoothingSchedule carry_over(SmoothingSchedule schedule, const PathModel& from, const PathModel& to) {
  std::vector<double> values;
  for (int client = 0; client < to.problem().clients(); ++client) {
    const std::span<const ChoiceColumn> old = from.choices_of(client);
    auto match = old.begin();
    for (const ChoiceColumn& choice : to.choices_of(client)) {
      while (match != old.end() && match->first < choice.first) ++match;
      const bool is_known = match != old.end() && match->first == choice.first;
      values.push_back(is_known ? schedule.multipliers.choices[from.index_of(*match)] : 0);
    }
  }
  schedule.multipliers.choices = std::move(values);
  return schedule;
}

struct PathBuilder {
  PathSettings settings;
  bnc::Scoreboard& scoreboard;
  bnc::Monitor& monitor;

  [[nodiscard]] bnc::Formulation build(const SharedPathModel& model, SmoothingSchedule start) const {
    bnc::Formulation formulation;
    formulation.model = model->lp();
    formulation.make_relaxation = [self = *this, model, start = std::move(start)] {
      return std::make_unique<PathRelaxation>(model, start, self.settings.fixes, self.scoreboard,
                                              self.monitor);
    };
    formulation.propagators = {make_choice_propagator(model)};
    formulation.candidate_sources = {
        std::make_shared<bnc::FractionalColumns>("sites", 0, model->problem().sites())};
    formulation.encode = [model](std::span<const int> sites) { return model->encode(sites); };
    formulation.translator = make_translator(model);
    formulation.restart = [self = *this, model](const bnc::RestartRequest& request) {
      return self.restart(*model, request);
    };
    return formulation;
  }

  [[nodiscard]] std::optional<bnc::Formulation> restart(const PathModel& model,
                                                        const bnc::RestartRequest& request) const {
    const auto& relaxation = dynamic_cast<const PathRelaxation&>(*request.relaxation);
    SmoothingSchedule schedule = relaxation.schedule();
    Region region = model.region_of(request.domain);
    const auto count_in = [&](int band) {
      return request.point[model.count_column(band)] + relaxation.spread(band);
    };
    const bool is_cold = schedule.temperature < kTailTemperature * schedule.unit;
    const bool raised = (is_cold || request.stalled) && raise_caps(model, request, count_in, region);
    std::size_t left = 0;
    for (const std::vector<Choice>& own : region.choices) left += own.size();
    if (!raised && !(request.stalled && left < kCompactShare * model.choices().size())) return std::nullopt;
    if (bytes_needed(region) > settings.bytes) return std::nullopt;
    const auto next = std::make_shared<const PathModel>(model.problem(), region);
    schedule.temperature *= raised ? kHeatAfterRaising : kHeatAfterShrinking;
    return build(next, carry_over(std::move(schedule), model, *next));
  }
};

}  // namespace

double bytes_needed(const Region& region) {
  double states = 0;
  for (const std::vector<Choice>& own : region.choices) {
    for (const Choice& choice : own) {
      states +=
          region.corridor.most_reaching(choice.cost) - region.corridor.least_at(choice.cost) + 2 * kLanes;
    }
  }
  return kBytesPerState * states;
}

double usual_bytes(const Problem& problem) {
  return kBytesPerState * usual_list_length(problem) * problem.clients() * (problem.clients() + 2 * kLanes);
}

std::optional<bnc::Formulation> make_formulation(const Problem& problem, const PathSettings& settings,
                                                 bnc::Scoreboard& scoreboard, bnc::Monitor& monitor) {
  const std::optional<Region> region = first_region(problem, scoreboard.incumbent().chosen, settings.bytes);
  if (!region) return std::nullopt;
  const auto model = std::make_shared<const PathModel>(problem, *region);
  return PathBuilder{settings, scoreboard, monitor}.build(model,
                                                          SmoothingSchedule(*model, scoreboard.objective()));
}

bnc::Formulation make_formulation(const Problem& problem, const PricedRegion& region,
                                  const PathSettings& settings, bnc::Scoreboard& scoreboard,
                                  bnc::Monitor& monitor) {
  const auto model = std::make_shared<const PathModel>(problem, region);
  SmoothingSchedule start(*model, scoreboard.objective());
  start.go_on_from(*model, region);
  return PathBuilder{settings, scoreboard, monitor}.build(model, std::move(start));
}

}  // namespace domp::paths
