#include "domp/counts/formulation.hpp"

#include <algorithm>
#include <utility>

#include "domp/common/caps.hpp"
#include "domp/counts/plugins.hpp"

namespace domp::counts {
namespace {

/// The bands double from the first number until they are exact or pass the second. That happens when the root
/// stalls, or has only this share of its cells left.
constexpr int kFirstBands = 60;
constexpr int kMostBands = 400;
constexpr double kRefineShare = 0.3;
/// Building a model and loading it into Clp cannot be interrupted. With so many choices, and so many cells,
/// that takes about half a second.
constexpr int kMostColumnsOfAKind = 600'000;
/// With its row, in the model and in one worker's LP; measured on 3,000 clients.
constexpr double kBytesPerLpColumn = 700;

/// At most `count` bands. A band loses little if it is narrow or N falls little within it, so the bands
/// divide evenly a blend of three measures: the levels, the costs paid in a good solution, and the width up
/// to those.
std::vector<double> choose_edges(const std::vector<double>& levels, std::vector<double> paid, int count) {
  if (std::ssize(levels) <= count + 1) return levels;
  std::sort(paid.begin(), paid.end());
  paid.erase(paid.begin(), std::upper_bound(paid.begin(), paid.end(), levels.front()));
  const double level_share = paid.empty() ? 1 : 0.25;
  std::vector<double> edges = {levels.front()};
  double reached = 0;
  for (std::size_t index = 1; index + 1 < levels.size(); ++index) {
    double measure = level_share * index / levels.size();
    if (!paid.empty()) {
      measure +=
          0.4 * (std::upper_bound(paid.begin(), paid.end(), levels[index]) - paid.begin()) / paid.size();
      measure += 0.35 * std::min(1.0, (levels[index] - levels.front()) / (paid.back() - levels.front()));
    }
    if (measure < reached + 1.0 / count) continue;
    edges.push_back(levels[index]);
    reached = measure;
  }
  edges.push_back(levels.back());
  return edges;
}

/// For each wanted edge the last level up to it, at which N is the same; and the first and the last level.
std::vector<double> snap_edges(const std::vector<double>& levels, const std::vector<double>& wanted) {
  std::vector<double> edges = {levels.front(), levels.back()};
  for (const double edge : wanted) {
    if (edge > levels.front()) edges.push_back(*(std::upper_bound(levels.begin(), levels.end(), edge) - 1));
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

int free_cells(const CountModel& model, const bnc::Domain& domain) {
  int count = 0;
  for (const Band& band : model.bands()) {
    const CountRange range = allowed_counts(band, domain);
    count += range.most - range.least + 1;
  }
  return count;
}

int largest_count_in_use(const Band& band, bnc::Point point) {
  int count = band.most;
  while (count > band.least && point[band.cell(count)] < bnc::kIntegrality) --count;
  return count;
}

struct Builder {
  const Problem& problem;
  std::vector<double> paid;
  RootObserver observer;
  int bands = 0;
  std::vector<double> given_edges;

  [[nodiscard]] bnc::Formulation build(const Region& region) const {
    const std::vector<double> levels = region.levels();
    const auto model = std::make_shared<const CountModel>(
        problem, region,
        given_edges.empty() ? choose_edges(levels, paid, bands) : snap_edges(levels, given_edges));
    bnc::Formulation formulation = assemble(model);
    formulation.restart = [self = *this, model](const bnc::RestartRequest& request) {
      return self.restart(*model, request);
    };
    return formulation;
  }

  [[nodiscard]] std::optional<bnc::Formulation> restart(const CountModel& model,
                                                        const bnc::RestartRequest& request) const {
    if (observer) observer(model, request.domain);
    Region region = model.region_of(request.domain);
    bool worthwhile = raise_caps(
        model, request, [&](int band) { return largest_count_in_use(model.bands()[band], request.point); },
        region);
    Builder next = *this;
    const bool is_coarse = std::any_of(model.bands().begin(), model.bands().end(),
                                       [](const Band& band) { return !band.is_exact; });
    const int cells = free_cells(model, request.domain);
    const int first_cells =
        model.lp()->columns() - (model.bands().empty() ? 0 : model.bands().front().first_column);
    const bool has_room = given_edges.empty() && bands < kMostBands && 2 * cells <= kMostColumnsOfAKind;
    if (is_coarse && has_room && (request.stalled || cells < kRefineShare * first_cells)) {
      next.bands = 2 * bands;
      worthwhile = true;
    }
    if (!worthwhile) return std::nullopt;
    return next.build(region);
  }
};

}  // namespace

double usual_bytes(const Problem& problem) {
  const double clients = problem.clients();
  const double choices = clients * usual_list_length(problem);
  return kBytesPerLpColumn * (std::min<double>(choices, kMostColumnsOfAKind) +
                              std::min<double>(clients * kFirstBands, kMostColumnsOfAKind));
}

bool is_small_enough(const Problem& problem) {
  // Caps can shorten each list to a few choices, but only if no weight is negative.
  const double choices = problem.is_monotone() ? std::min(3, problem.sites()) : problem.sites();
  return choices * problem.clients() <= kMostColumnsOfAKind;
}

bnc::Formulation assemble(const std::shared_ptr<const CountModel>& model) {
  bnc::Formulation formulation;
  formulation.model = model->lp();
  formulation.propagators = {make_choice_propagator(model), make_corridor_propagator(model)};
  formulation.fixers = {make_path_fixer(model)};
  formulation.separators = {make_order_cuts(model), make_closest_site_cuts(model)};
  formulation.candidate_sources = {
      std::make_shared<bnc::FractionalColumns>("sites", 0, model->problem().sites()),
      make_count_candidates(model)};
  formulation.prober = make_corridor_prober(model);
  formulation.encode = [model](std::span<const int> sites) { return model->encode(sites); };
  formulation.translator = make_translator(model);
  return formulation;
}

bnc::Formulation make_formulation(const Problem& problem, std::span<const int> incumbent,
                                  const RootObserver& observer, std::vector<double> edges) {
  const int bands = std::clamp(kMostColumnsOfAKind / problem.clients(), 1, kFirstBands);
  const Builder builder = {problem, costs_in(problem, incumbent), observer, bands, std::move(edges)};
  return builder.build(Region(problem, first_caps(problem, builder.paid)));
}

}  // namespace domp::counts
