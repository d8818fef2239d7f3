#include "io/report/sweep_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "domp/solve.hpp"
#include "io/report/chart.hpp"
#include "io/report/markup.hpp"
#include "io/report/page.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr int kTradeOffHeight = 320;
/// More labels would hide the points, whose tooltips say the same.
constexpr std::size_t kMostPlanLabels = 40;

/// Plans with the same figures share one.
struct PlanPoint {
  Point place;
  std::vector<std::string> names;
};

/// By series, from the least mean on. With several λ each p is a series, and else all are one.
using PlanSeries = std::map<int, std::vector<PlanPoint>>;

bool has_several_weights(std::span<const SweepRow> rows) {
  return std::any_of(rows.begin(), rows.end(),
                     [&](const SweepRow& row) { return row.lambda != rows[0].lambda; });
}

PlanSeries plan_series(std::span<const SweepRow> rows, double Journeys::*figure) {
  const bool by_weights = has_several_weights(rows);
  PlanSeries series;
  for (const SweepRow& row : rows) {
    if (!row.journeys) continue;
    const Point place = {row.journeys->mean, (*row.journeys).*figure};
    std::vector<PlanPoint>& points = series[by_weights ? row.p : 0];
    auto own = std::find_if(points.begin(), points.end(), [&](const PlanPoint& point) {
      return std::pair(point.place.x, point.place.y) >= std::pair(place.x, place.y);
    });
    if (own == points.end() || own->place.x != place.x || own->place.y != place.y)
      own = points.insert(own, {place, {}});
    own->names.push_back(by_weights ? row.lambda : fmt::format("p = {}", row.p));
  }
  return series;
}

Axis plan_axis(std::string title, const PlanSeries& series, double Point::*coordinate) {
  double low = kMissing;
  double high = -kMissing;
  for (const auto& [p, points] : series) {
    for (const PlanPoint& point : points) {
      low = std::min(low, point.place.*coordinate);
      high = std::max(high, point.place.*coordinate);
    }
  }
  return Axis(std::move(title), low, high).padded().padded().padded();
}

std::string trade_off_plot(std::span<const SweepRow> rows, double Journeys::*figure,
                           const std::string& title) {
  const PlanSeries series = plan_series(rows, figure);
  if (series.empty()) return "";
  Chart chart("The mean journey against the " + title, plan_axis("mean journey", series, &Point::x),
              plan_axis(title, series, &Point::y), kTradeOffHeight);
  std::size_t index = 0;
  std::size_t count = 0;
  for (const auto& [p, points] : series) {
    const std::string_view colour = series_colour(index++);
    if (p > 0) chart.legend(fmt::format("p = {}", p), colour);
    // The line joins the plans that no other beats on both counts. Without several λ it follows p.
    const PlanPoint* last = &points.front();
    for (const PlanPoint& point : points) {
      if (p > 0 && point.place.y >= last->place.y) continue;
      chart.line(last->place, point.place, colour);
      last = &point;
    }
    for (const PlanPoint& point : points) {
      chart.dot(point.place, colour,
                fmt::format("{}: mean {}, {} {}", join(point.names, ", "), readable(point.place.x, 5), title,
                            readable(point.place.y, 5)));
    }
    count += points.size();
  }
  for (const auto& [p, points] : series) {
    for (const PlanPoint& point : points) {
      if (count <= kMostPlanLabels) chart.label(point.place, join(point.names, ", "));
    }
  }
  return chart.svg();
}

std::string trade_offs(std::span<const SweepRow> rows) {
  const std::string tenth =
      trade_off_plot(rows, &Journeys::worst_tenth, "mean journey of the worst-off tenth");
  if (tenth.empty()) return "";
  return fmt::format(
      "<p>Each point is a plan. Further left is better on average, and further down is better for "
      "those who travel most. {}</p>\n{}{}",
      has_several_weights(rows)
          ? "A line joins the plans that no other with as many sites beats on both counts."
          : "Give --lambda several times to see what fairness costs.",
      tenth, trade_off_plot(rows, &Journeys::worst, "worst journey"));
}

/// How far the mean lies above the least one of any plan with as many sites.
std::string extra_mean(std::span<const SweepRow> rows, int p, double mean) {
  double least = mean;
  for (const SweepRow& other : rows) {
    if (other.p == p && other.journeys) least = std::min(least, other.journeys->mean);
  }
  return least > 0 && mean > least ? fmt::format("+{:.1f}%", 100 * (mean / least - 1)) : readable({});
}

std::string figures_table(std::span<const SweepRow> rows) {
  const bool by_weights = has_several_weights(rows);
  std::vector<std::vector<std::string>> cells = {{"p", "λ"}};
  for (const SweepRow& row : rows) {
    if (!row.journeys) continue;
    std::vector<Figure> figures = shown_figures(*row.journeys, readable);
    if (by_weights)
      figures.insert(figures.begin() + 1, {"Extra", extra_mean(rows, row.p, row.journeys->mean)});
    cells.push_back({std::to_string(row.p), escape_markup(row.lambda)});
    for (const Figure& figure : figures) {
      if (cells.back().size() == cells.front().size()) cells.front().push_back(escape_markup(figure.name));
      cells.back().push_back(escape_markup(figure.value));
    }
  }
  if (cells.size() == 1) return "";
  return (by_weights ? "<p>Extra is how far the mean lies above the least one with as many sites.</p>\n"
                     : "") +
         html_table(cells, 2);
}

std::string plans_table(std::span<const SweepRow> rows) {
  std::vector<std::vector<std::string>> cells = {{"p", "λ", "Open sites", "Status", "Objective", "Gap"}};
  for (const SweepRow& row : rows) {
    cells.push_back({std::to_string(row.p), escape_markup(row.lambda),
                     escape_markup(join(row.open_sites, ", ")), row.status, readable(row.objective),
                     row.gap ? readable(100 * *row.gap, 3) + "%" : readable({})});
  }
  return html_table(cells, 3);
}

}  // namespace

SweepRow::SweepRow(int sites, std::string weights, const Outcome& outcome)
    : p(sites), lambda(std::move(weights)), status(outcome.status()), gap(outcome.result.gap) {
  const Solution* solution = outcome.solution();
  if (solution == nullptr) return;
  objective = solution->objective;
  journeys = journeys_of(*outcome.dataset, *solution);
  for (const int site : solution->open_sites) open_sites.push_back(outcome.dataset->site_ids[site]);
}

std::string sweep_report(const Outcome& last, std::span<const SweepRow> rows) {
  if (last.dataset == nullptr) return html_page(last, "");
  const auto figured =
      std::find_if(rows.begin(), rows.end(), [](const SweepRow& row) { return row.journeys; });
  std::string body = fmt::format("<h1>{}</h1>\n<p>{}; {}, in domp {}.</p>\n{}",
                                 escape_markup(last.dataset->name), size_sentence(*last.dataset),
                                 count_of(std::ssize(rows), "plan"), version(), warning_boxes(last));
  body += page_section(has_several_weights(rows) ? "What fairness costs" : "What each site brings",
                       trade_offs(rows));
  if (figured != rows.end() && figured->journeys)
    body += page_section("Journeys " + shown_unit(*figured->journeys), figures_table(rows));
  return html_page(last, body + page_section("Plans", plans_table(rows)) +
                             page_section("Input", input_notes(*last.dataset)));
}

}  // namespace domp::io
