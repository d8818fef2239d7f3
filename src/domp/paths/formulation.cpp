#include "domp/paths/formulation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/counts/tails.hpp"
#include "domp/paths/path_relaxation.hpp"
#include "lp/knob.hpp"

namespace domp::paths {
namespace {

using SharedPathModel = std::shared_ptr<const PathModel>;

/// The four tables of doubles that the relaxation keeps.
constexpr double kBytesPerState = 32;

/// Splits the count of a band at its mean, where the paths disagree about it.
class SpreadCounts : public bnc::CandidateSource {
 public:
  explicit SpreadCounts(SharedPathModel model) : model_(std::move(model)) {}
  [[nodiscard]] std::string_view name() const override { return "counts"; }

  void collect(bnc::Point point, const bnc::Domain& domain,
               std::vector<bnc::Disjunction>& candidates) const override {
    const int bands = model_->band_count();
    const bnc::Point spreads = point.last(bands);
    const std::vector<double>& edges = model_->edges();
    double best = 0;
    std::vector<bnc::Disjunction> found;
    for (int band = 0; band < bands; ++band) {
      const int column = model_->count_column(band);
      const double below = std::floor(point[column]);
      if (spreads[band] < KNOB("minsp", 0.4) || below < domain.lower(column) || below >= domain.upper(column))
        continue;
      double weight = spreads[band];
      if (KNOB("bmode", 0) == 1) {
        // area of the spread around the band
        const double reach = KNOB("reach", 0.05) * (edges.back() - edges.front());
        double area = 0;
        for (int other = band; other < bands && edges[other] < edges[band] + reach; ++other)
          area += std::min(spreads[other], spreads[band]) * (edges[other + 1] - edges[other]);
        for (int other = band - 1; other >= 0 && edges[other] > edges[band] - reach; --other)
          area += std::min(spreads[other], spreads[band]) * (edges[other + 1] - edges[other]);
        weight = area / reach;
      }
      if (KNOB("bmode", 0) == 2) weight *= std::pow(edges[band] - edges.front() + 1e-9, KNOB("pw", 0.5));
      if (KNOB("bmode", 0) == 3)
        weight /= std::pow(domain.upper(column) - domain.lower(column), KNOB("pw", 0.5));
      best = std::max(best, weight);
      found.push_back({.down = {{column, domain.lower(column), below}},
                       .up = {{column, below + 1, domain.upper(column)}},
                       .fraction = 0.5,
                       .key = band * 64 / bands,
                       .weight = weight});
    }
    std::stable_sort(found.begin(), found.end(), [](auto& a, auto& b) { return a.weight > b.weight; });
    for (auto& split : found) {
      if (std::any_of(candidates.begin(), candidates.end(), [&](auto& c) { return c.key == split.key; }))
        continue;
      candidates.push_back(std::move(split));
      if (candidates.size() >= KNOB("ncand", 8)) break;
    }
  }

 private:
  SharedPathModel model_;
};

/// A choice that the old model has too keeps its multiplier.
Annealing carry_over(Annealing annealing, const PathModel& from, const PathModel& to) {
  std::vector<double> values;
  for (int client = 0; client < to.problem().clients(); ++client) {
    const std::span<const ChoiceColumn> old = from.choices_of(client);
    auto match = old.begin();
    for (const ChoiceColumn& choice : to.choices_of(client)) {
      while (match != old.end() && match->first < choice.first) ++match;
      const bool is_known = match != old.end() && match->first == choice.first;
      values.push_back(is_known ? annealing.multipliers.choices[from.index_of(*match)] : 0);
    }
  }
  annealing.multipliers.choices = std::move(values);
  return annealing;
}

struct PathBuilder {
  bool fixes;
  bnc::Scoreboard& scoreboard;
  bnc::Monitor& monitor;

  [[nodiscard]] bnc::Formulation build(const SharedPathModel& model, Annealing start) const {
    bnc::Formulation formulation;
    formulation.model = model->lp();
    formulation.make_relaxation = [self = *this, model, start = std::move(start)] {
      return std::make_unique<PathRelaxation>(model, start, self.fixes, self.scoreboard, self.monitor);
    };
    formulation.propagators = {counts::make_choice_propagator(model)};
    formulation.candidate_sources = {
        std::make_shared<SpreadCounts>(model),
        std::make_shared<bnc::FractionalColumns>("sites", 0, model->problem().sites())};
    formulation.encode = [model](std::span<const int> sites) { return model->encode(sites); };
    formulation.restart = [self = *this, model](const bnc::RestartRequest& request) {
      return self.restart(*model, request);
    };
    return formulation;
  }

  [[nodiscard]] std::optional<bnc::Formulation> restart(const PathModel& model,
                                                        const bnc::RestartRequest& request) const {
    bnc::Domain domain = request.domain;
    Annealing annealing = static_cast<const PathRelaxation*>(request.relaxation)->annealing();
    counts::Region region = model.region_of(domain);
    const auto count_in = [&](int band) {
      return request.point[model.count_column(band)] + request.point.last(model.band_count())[band];
    };
    const bool is_cold = annealing.temperature < KNOB("tailtemp", 0.03) * annealing.unit;
    const bool raised = (is_cold || request.stalled) && counts::raise_caps(model, request, count_in, region);
    std::size_t left = 0;
    for (const std::vector<counts::Choice>& own : region.choices) left += own.size();
    if (!raised && !(request.stalled && left < 0.8 * model.choices().size())) return std::nullopt;
    const auto next = std::make_shared<const PathModel>(model.problem(), region);
    annealing.temperature *= raised ? 3 : 1.5;
    annealing.multipliers.threshold = annealing.multipliers.threshold;
    return build(next, carry_over(std::move(annealing), model, *next));
  }
};

}  // namespace

double bytes_needed(const counts::Region& region) {
  double states = 0;
  for (const std::vector<counts::Choice>& own : region.choices) {
    for (const counts::Choice& choice : own) {
      states +=
          region.corridor.most_reaching(choice.cost) - region.corridor.least_at(choice.cost) + 2 * kLanes;
    }
  }
  return kBytesPerState * states;
}

bnc::Formulation make_formulation(const Problem& problem, const counts::Region& region, bool fixes,
                                  bnc::Scoreboard& scoreboard, bnc::Monitor& monitor) {
  const auto model = std::make_shared<const PathModel>(problem, region);
  return PathBuilder{fixes, scoreboard, monitor}.build(model,
                                                       first_annealing(*model, scoreboard.objective()));
}

}  // namespace domp::paths
