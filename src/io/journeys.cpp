#include "io/journeys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "domp/population.hpp"
#include "io/plan.hpp"
#include "lp/sum.hpp"

namespace domp::io {
namespace {

constexpr int kJourneyDigits = 5;
constexpr int kLimitDigits = 9;

double people_of(std::span<const Payment> journeys) {
  double people = 0;
  for (const Payment& journey : journeys) people += journey.people;
  return people;
}

double percentile_of(std::span<const Payment> journeys, double people, double percent) {
  double wanted = share_of(people, percent);
  for (const Payment& journey : journeys) {
    if ((wanted -= journey.people) <= 0) return journey.cost;
  }
  return journeys.back().cost;
}

double mean_of_last(std::span<const Payment> journeys, double people) {
  lp::Sum sum;
  double left = people;
  for (auto journey = journeys.rbegin(); journey != journeys.rend() && left > 0; left -= journey++->people)
    sum.add_product(journey->cost, std::min(journey->people, left));
  return sum / people;
}

/// Half the mean difference between two people, over the mean. A step between two neighbouring journeys lies
/// between each person below it and each above.
std::optional<double> gini_of(std::span<const Payment> journeys, double people, double mean) {
  if (journeys.front().cost < 0) return std::nullopt;
  double sum = 0;
  double below = 0;
  for (std::size_t index = 0; index + 1 < journeys.size(); ++index) {
    below += journeys[index].people;
    sum += (journeys[index + 1].cost - journeys[index].cost) * (below / people) * ((people - below) / people);
  }
  return mean > 0 ? sum / mean : 0;
}

}  // namespace

std::vector<Payment> sorted_journeys(const Dataset& dataset, const Solution& solution) {
  std::vector<double> counts(solution.assignments.size(), 1.0);
  if (const Population* population = dataset.instance.population()) {
    counts = population->people;
  } else if (const std::vector<double>& factors = dataset.cost_factors; !factors.empty()) {
    counts =
        *std::max_element(factors.begin(), factors.end()) >= kMinPopulation ? summable(factors) : factors;
  }
  std::vector<Payment> journeys;
  for (const Service& service : services_of(dataset, solution))
    journeys.push_back({service.journey, counts[journeys.size()]});
  std::erase_if(journeys, [](const Payment& journey) { return journey.people == 0; });
  std::sort(journeys.begin(), journeys.end());
  return journeys;
}

std::optional<Journeys> journeys_of(const Dataset& dataset, const Solution& solution) {
  const std::vector<Payment> all = sorted_journeys(dataset, solution);
  const auto up_to = [&](double limit) {
    return std::span(all.begin(), std::partition_point(all.begin(), all.end(), [&](const Payment& journey) {
                       return journey.cost <= limit;
                     }));
  };
  const std::span<const Payment> made = up_to(std::nextafter(kMissing, 0));
  if (made.empty()) return std::nullopt;
  const double people = people_of(made);
  Journeys journeys;
  journeys.per = dataset.instance.has_demands() ? "person"
                 : dataset.cost_factors.empty() ? "client"
                                                : "weight";
  journeys.count = people_of(all);
  journeys.mean = mean_of_last(made, people);
  journeys.median = percentile_of(made, people, 50);
  journeys.percentile_90 = percentile_of(made, people, 90);
  journeys.worst = made.back().cost;
  journeys.worst_tenth = std::min(journeys.worst, mean_of_last(made, people / 10));
  journeys.gini = gini_of(made, people, journeys.mean);
  journeys.within = dataset.within;
  if (dataset.within) journeys.share_within = people_of(up_to(*dataset.within)) / journeys.count;
  journeys.without_route = journeys.count - people;
  return journeys;
}

std::vector<Figure> shown_figures(const Journeys& journeys,
                                  const std::function<std::string(double, int)>& show) {
  const auto shown = [&](double value) {
    return show(std::abs(value) >= std::pow(10, kJourneyDigits) ? std::round(value) : value, kJourneyDigits);
  };
  std::vector<Figure> figures = {{"Mean", shown(journeys.mean)},
                                 {"Median", shown(journeys.median)},
                                 {"90th percentile", shown(journeys.percentile_90)},
                                 {"Worst-off tenth", shown(journeys.worst_tenth)},
                                 {"Worst", shown(journeys.worst)},
                                 {"Gini", journeys.gini ? fmt::format("{:.3f}", *journeys.gini) : "-"}};
  if (journeys.within && journeys.share_within)
    figures.push_back(
        {"Within " + show(*journeys.within, kLimitDigits), shown_share(*journeys.share_within)});
  if (journeys.without_route > 0)
    figures.push_back({"No route", shown_share(journeys.without_route / journeys.count)});
  return figures;
}

std::string shown_unit(const Journeys& journeys) {
  return journeys.per == "weight" ? "per unit of weight" : "per " + std::string(journeys.per);
}

std::string shown_share(double share) {
  if (share <= 0 || share >= 1) return share > 0 ? "100%" : "0%";
  if (share < 0.0005 || share >= 0.9995) return share < 0.5 ? "<0.1%" : ">99.9%";
  return fmt::format("{:.1f}%", 100 * share);
}

}  // namespace domp::io
