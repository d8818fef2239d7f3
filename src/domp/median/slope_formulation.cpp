#include "domp/median/slope_formulation.hpp"

#include <limits>

#include "domp/margins.hpp"
#include "domp/median/node_times.hpp"
#include "domp/median/slope_relaxation.hpp"
#include "domp/median/translators.hpp"

namespace domp::median {
namespace {

/// The dearest cost that the group can pay. A charge above its price adds the difference to the bound.
double cost_limit_of(const Layout& layout, int group, const SlopeRelaxation& relaxation, double room,
                     const bnc::Domain& domain) {
  const Group& own = layout.groups[group];
  double limit = layout.problem.floor(own.client);
  for (const int site : layout.sites_of(group, domain)) {
    const double cost = layout.problem.cost(own.client, site);
    if (cost > relaxation.transform().ceiling) break;
    const double charge = relaxation.transform().charge(cost);
    if (is_surely_above(own.size * (charge - relaxation.prices()[group]), room,
                        own.size * charge + std::abs(room)))
      break;
    limit = cost;
  }
  return limit;
}

Corridor corridor_of(const SlopeModel& model, const bnc::Domain& domain) {
  const Bands& bands = model.bands;
  Corridor corridor = {model.layout.problem.clients(), {bands.edge(0)}, {}, {}};
  for (int band = 0; band < bands.count(); ++band) {
    const int holder = bands.is_exact(band) ? band : band + 1;
    corridor.edges.push_back(bands.edge(band + 1));
    corridor.least.push_back(
        holder < bands.count() ? static_cast<int>(model.column_range(holder, domain).least) : 0);
    corridor.most.push_back(static_cast<int>(model.column_range(band, domain).most));
  }
  return corridor;
}

}  // namespace

bnc::Formulation make_slope_formulation(const std::shared_ptr<const SlopeModel>& model,
                                        const SlopeOptions& options, bnc::Scoreboard& scoreboard,
                                        bnc::Monitor& monitor) {
  bnc::Formulation formulation;
  formulation.model = std::make_shared<const lp::Model>(model->make_columns());
  formulation.make_relaxation = [model, options, &scoreboard, &monitor] {
    return std::make_unique<SlopeRelaxation>(model, options, scoreboard, monitor);
  };
  formulation.propagators = {make_site_count(model->layout.problem)};
  formulation.prober = make_corridor_lanes(model);
  formulation.translator = make_translator(model);
  formulation.encode = [model](std::span<const int> open_sites) { return model->encode(open_sites); };
  return formulation;
}

bnc::Settings slope_settings(const Problem& problem) {
  bnc::Settings settings;
  // The sources' priorities choose as well as trials do, which would show only the gain before probing.
  settings.branching = "most-fractional";
  settings.branch_on = "assignments";
  settings.strong_iterations = 2 * TileAscent::kSteps;
  settings.strong_candidates = 4;
  settings.reliability = 1;
  // The envelope of smooth weights loses with the square of the corridor's width, so each round of probing
  // feeds the next. That of irregular weights loses with the root, and there a round gains less than its time
  // in nodes does.
  settings.probing_depth = std::numeric_limits<int>::max();
  settings.probing_payoff = 0.08;
  settings.probing_stall = 0.05;
  settings.node_probing_stall = 0.2;
  // A node restarts as cheaply from any parent, so plunging only delays the bound. And it is much faster than
  // the heuristics.
  settings.plunge_share = 0;
  settings.heuristic_interval = 1000;
  // A round would take minutes, in which a few splits gain as much.
  if (has_vast_nodes(problem)) settings.probing_effort = 0;
  return settings;
}

std::optional<PricedRegion> region_at_root(const SlopeModel& model, const bnc::RestartRequest& root,
                                           double most_choices) {
  const Problem& problem = model.layout.problem;
  const auto& relaxation = dynamic_cast<const SlopeRelaxation&>(*root.relaxation);
  if (relaxation.proof() == nullptr) return std::nullopt;
  const double bound = relaxation.proof()->bound(root.domain.lower(), root.domain.upper());
  const double room = root.cutoff - bound + kWideMargin * std::abs(bound);
  PricedRegion region;
  region.charge = [transform = relaxation.transform()](double cost) { return transform.charge(cost); };
  region.gap = room;
  region.prices.resize(problem.clients());
  region.sites = site_states_in(problem, root.domain);
  region.choices.resize(problem.clients());
  double choices = 0;
  for (int group = 0; group < std::ssize(model.layout.groups); ++group) {
    const double limit = cost_limit_of(model.layout, group, relaxation, room, root.domain);
    for (const int client : model.layout.groups[group].members) {
      region.prices[client] = relaxation.prices()[group];
      region.add_choices(problem, client, 0, kMissing, limit);
      if (region.choices[client].empty()) return std::nullopt;
      choices += static_cast<double>(region.choices[client].size());
    }
    if (choices > most_choices) return std::nullopt;
  }
  region.corridor = corridor_of(model, root.domain);
  return region;
}

}  // namespace domp::median
