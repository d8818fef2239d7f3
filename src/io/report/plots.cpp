#include "io/report/plots.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "domp/population.hpp"
#include "io/report/chart.hpp"
#include "io/report/markup.hpp"

namespace domp::io {
namespace {

// The first values are often trivial, and would flatten the rest. So a value does not widen the chart if it
// is far from the last one, or held for a moment of the run only.
constexpr double kFarShare = 0.25;
constexpr double kMomentShare = 0.005;
// The smallest gap drawn, in percent: the tolerance of `optimal` for real data.
constexpr double kLeastGapPercent = 1e-4;
constexpr int kMostPositionBars = 400;
constexpr std::string_view kWeightColour = "#e2711d40";

using SampleField = std::optional<double> History::Sample::*;

std::vector<Point> series_of(const std::vector<History::Sample>& samples, SampleField field) {
  std::vector<Point> points;
  for (const History::Sample& sample : samples) {
    const std::optional<double> value = sample.*field;
    if (value && std::isfinite(*value)) points.push_back({sample.seconds, *value});
  }
  return points;
}

Axis value_axis(const std::vector<Point>& objectives, const std::vector<Point>& bounds) {
  std::vector<double> near;
  std::vector<double> all;
  for (const std::vector<Point>* series : {&objectives, &bounds}) {
    for (auto point = series->begin(); point != series->end(); ++point) {
      const Point last = series->back();
      const bool fleeting =
          point + 1 != series->end() && point[1].x - series->front().x < kMomentShare * last.x;
      all.push_back(point->y);
      if (!fleeting && std::abs(point->y - last.y) <= kFarShare * std::abs(last.y)) near.push_back(point->y);
    }
  }
  const bool flat = std::equal(near.begin() + 1, near.end(), near.begin());
  const std::vector<double>& shown = flat ? all : near;
  const auto [low, high] = std::minmax_element(shown.begin(), shown.end());
  return Axis("objective", *low, *high).padded().padded();
}

void shade_phases(const History& history, double end, Chart& chart) {
  const std::vector<History::Phase>& phases = history.phases();
  bool shaded = false;
  for (std::size_t index = 0; index < phases.size(); ++index) {
    const double until = index + 1 < phases.size() ? phases[index + 1].seconds : end;
    // A phase too short to be seen would make its neighbours look like one.
    if (until - phases[index].seconds < kMomentShare * end) continue;
    shaded = !shaded;
    chart.band(phases[index].seconds, until, phases[index].name, shaded);
  }
}

std::string gap_plot(const History& history, std::vector<Point> gaps, const Axis& time, double end) {
  double least = 100;
  double most = 0;
  for (Point& gap : gaps) {
    gap.y *= 100;
    most = std::max(most, gap.y);
    if (gap.y >= kLeastGapPercent) least = std::min(least, gap.y);
  }
  if (most <= least) return "";
  Chart chart("The gap over time", time,
              Axis("gap (%)", least, most, Axis::Scale::kLogarithmic).padded().padded(), 170);
  shade_phases(history, end, chart);
  chart.steps(gaps, series_colour(2));
  return chart.svg();
}

}  // namespace

std::string bounds_plot(const History& history, const Result& result) {
  std::vector<History::Sample> samples = history.samples();
  const double end = std::max(result.statistics.seconds, samples.empty() ? 0 : samples.back().seconds);
  samples.push_back({end, result.solution ? std::optional(result.solution->objective) : std::nullopt,
                     result.bound, result.gap});
  const std::vector<Point> objectives = series_of(samples, &History::Sample::objective);
  const std::vector<Point> bounds = series_of(samples, &History::Sample::bound);
  if (objectives.empty() && bounds.empty()) return "";

  const Axis time("seconds", 0, 1.02 * end);
  Chart chart("The best solution and the bound over time", time, value_axis(objectives, bounds));
  shade_phases(history, end, chart);
  chart.steps(bounds, series_colour(0));
  chart.steps(objectives, series_colour(1));
  chart.legend("best solution", series_colour(1));
  chart.legend("bound", series_colour(0));
  return chart.svg() + gap_plot(history, series_of(samples, &History::Sample::gap), time, end);
}

std::string journeys_plot(std::span<const Payment> sorted, const Journeys& journeys) {
  const double least = std::min(0.0, sorted.front().cost);
  const Axis length = Axis("journey", least, journeys.worst).padded();
  Chart chart("The share whose journey is at most so long", length,
              Axis("share within it (%)", 0, 100).padded());
  std::vector<Point> line = {{least, 0}};
  double passed = 0;
  for (const Payment& journey : sorted) {
    if (journey.cost == kMissing) break;
    passed += journey.people;
    // Steps too close to be told apart become one.
    if (line.size() == 1 ||
        length.fraction(journey.cost) - length.fraction(line.back().x) > 0.5 / kMostPositionBars)
      line.push_back({journey.cost, 0});
    line.back().y = 100 * passed / journeys.count;
  }
  chart.steps(line, series_colour(0));
  const std::vector<std::pair<std::string, double>> marks = {
      {"median", journeys.median}, {"90th percentile", journeys.percentile_90}, {"worst", journeys.worst}};
  if (journeys.within && *journeys.within >= least && *journeys.within <= journeys.worst) {
    chart.line({*journeys.within, 0}, {*journeys.within, 100}, series_colour(1));
    chart.legend("within " + readable(journeys.within), series_colour(1));
  }
  std::vector<Point> places;
  for (const auto& [name, value] : marks) {
    const auto next =
        std::upper_bound(line.begin(), line.end(), value, [](double x, Point point) { return x < point.x; });
    places.push_back({value, next[-1].y});
    chart.dot(places.back(), series_colour(0), name + ": " + readable(value, 5));
  }
  for (std::size_t mark = 0; mark < marks.size(); ++mark) chart.label(places[mark], marks[mark].first, true);
  return chart.svg();
}

std::string sorted_costs_plot(const Instance& instance, const Solution& solution) {
  const Population* population = instance.population();
  std::vector<Payment> payments;
  for (int client = 0; client < instance.clients(); ++client) {
    const double people = population != nullptr ? population->people[client] : 1;
    if (people > 0) payments.push_back({solution.assignments[client].cost, people});
  }
  std::sort(payments.begin(), payments.end());
  const double people = instance.people();
  const Lambda lambda =
      population != nullptr ? population->lambda : Lambda::of_list(instance.weights(), people);
  const auto [lightest, heaviest] = lambda.weight_range(0, people);

  const Axis weight_axis = Axis("weight λ", std::min(0.0, lightest), std::max(0.0, heaviest)).padded();
  Chart chart(
      "The sorted costs and their weights",
      Axis(population != nullptr ? "people, cheapest first" : "position, cheapest first", 0.5, people + 0.5,
           Axis::Scale::kWholeNumbers),
      Axis("cost", std::min(0.0, payments.front().cost), std::max(0.0, payments.back().cost)).padded());
  chart.right_axis(weight_axis);
  // A bar that stands for several positions spans their weights, so that a single heavy one stays in sight.
  const double bars = std::min<double>(std::ceil(people), kMostPositionBars);
  std::vector<Point> line;
  auto payment = payments.begin();
  double passed = payment->people;
  double first = 0;
  for (int bar = 1; bar <= bars; ++bar) {
    const double end = bar < bars ? std::floor(bar * std::ceil(people) / bars) : people;
    while (passed < end) passed += (++payment)->people;
    const auto [low, high] = lambda.weight_range(people - end, people - first);
    const double weight = lambda.weight_range(people - end, std::min(people - end + 0.5, people)).first;
    chart.box({first + 0.5, chart.from_right(weight_axis, std::min(0.0, low))},
              {end + 0.5, chart.from_right(weight_axis, std::max(0.0, high))}, kWeightColour,
              "position " + readable(end) + ": cost " + readable(payment->cost, 6) + ", weight " +
                  readable(weight, 6));
    line.push_back({std::exchange(first, end) + 0.5, payment->cost});
  }
  chart.steps(line, series_colour(0));
  chart.legend("cost (left)", series_colour(0));
  chart.legend("weight (right)", kWeightColour);
  return chart.svg();
}

}  // namespace domp::io
