#include "domp/cover/radius_search.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "bnc/keeper.hpp"
#include "domp/cover/districts.hpp"
#include "domp/cover/pace.hpp"
#include "domp/cover/radii.hpp"
#include "domp/margins.hpp"

namespace domp::cover {
namespace {

/// Few sites are pinned down by few clients, and on few clients most sites are dominated. With more sites
/// than this, most clients are needed in the end, so all join as soon as they fit.
constexpr int kMostSitesForLazyClients = 15;
constexpr std::size_t kMostPairsForAllClients = 30'000'000;
/// Bisections that prove or find only so much stop here: with real data, further steps gain next to nothing.
constexpr int kInexactBisections = 14;
/// The heuristic's effort for a question that may well have no answer, or that the tree will take up anyway.
constexpr double kQuickEffort = 0.02;
/// The tree just below the incumbent is first given so many nodes, which is enough for most instances.
constexpr double kFirstNodes = 50;
/// The bound of a smaller district hardly rises above its LP's.
constexpr int kLeastSitesPerDistrict = 12;
/// A radius within so many steps of the top is not worth a proof of its own.
constexpr double kStepsToTheTop = 1.5;
/// A client joins a fractional cover's rows if it has less than this much of a share.
constexpr double kThinShare = 0.9;

/// The clients of the last cover that went to the tree. With the same ones, the reductions are the same.
constexpr std::string_view kClientsHint = "cover-clients";

}  // namespace

RadiusSearch::RadiusSearch(const Problem& problem, bnc::Settings settings, CoverHeuristic* heuristic,
                           std::vector<int> debug_solution, bnc::Scoreboard& scoreboard,
                           bnc::Monitor& monitor)
    : problem_(problem),
      settings_(std::move(settings)),
      heuristic_(heuristic),
      debug_solution_(std::move(debug_solution)),
      scoreboard_(scoreboard),
      monitor_(monitor),
      lower_(least_radius(problem)),
      latest_sites_(scoreboard.incumbent().chosen) {
  assert(is_center(problem));
  scoreboard_.raise_bound(objective_at(problem, lower_));
  if (!debug_solution_.empty()) debug_radius_ = radius_of(evaluate(problem.instance(), debug_solution_));
  if (latest_sites_.empty() && heuristic_ != nullptr) accept(complete(problem, {}), "greedy");
  if (!latest_sites_.empty()) {
    const Solution incumbent = evaluate(problem.instance(), latest_sites_);
    upper_ = radius_of(incumbent);
    add_worst_clients(incumbent, -kMissing);
  }
}

std::optional<double> RadiusSearch::last_level_within(double objective) const {
  std::optional<double> last;
  for (double least = lower_, limit = upper_; least < limit;) {
    const double radius = middle_level(problem_, least, limit);
    if (objective_at(problem_, radius) > objective) {
      limit = radius;
    } else {
      last = radius;
      least = level_above(problem_, radius);
    }
  }
  return last;
}

bool RadiusSearch::resume() {
  if (monitor_.keeper == nullptr || !is_open()) return false;
  // No solution is below the bound. The margin is for a bound that another method has summed in its own way.
  const double bound = scoreboard_.bound();
  if (const std::optional<double> radius = last_level_within(bound - kWideMargin * std::abs(bound));
      radius && objective_at(problem_, *radius) < bound)
    refute(*radius);
  std::optional<std::vector<int>> clients = bnc::recall_numbers(monitor_, kClientsHint, problem_.clients());
  if (!clients) return false;
  clients_ = std::move(*clients);
  const std::optional<double> target = monitor_.keeper->resumed().target;
  if (const std::optional<double> radius = target ? last_level_within(*target) : std::nullopt)
    settle(*radius, "cover", [&](const SetCover& cover) { return try_tree(cover, *radius, kMissing); });
  return true;
}

void RadiusSearch::raise_by_duals() {
  // A fractional cover needs far more clients to pin it down than the later steps do.
  const std::vector<int> few_clients = clients_;
  double limit = upper_;
  for (int step = 0; step < kInexactBisections && lower_ < limit && is_open(); ++step) {
    const double radius = middle_level(problem_, lower_, limit);
    bool has_grown = true;
    const auto by_duals = [&](const SetCover& cover) {
      CoverIterate root;
      const Verdict verdict = try_duals(cover, root);
      has_grown = !verdict.is_refuted && add_thin_clients(cover, root.shares, radius);
      return verdict;
    };
    bool is_settled = false;
    while (!is_settled && std::exchange(has_grown, false)) is_settled = settle(radius, "cover", by_duals);
    limit = std::min(is_settled ? limit : radius, upper_);
  }
  clients_ = few_clients;
}

void RadiusSearch::lower_by_heuristic() {
  if (heuristic_ == nullptr) return;
  double hopeful = lower_;
  for (int step = 0; step < kInexactBisections && hopeful < upper_ && is_open(); ++step) {
    const double radius = middle_level(problem_, hopeful, upper_);
    settle(radius, "weighting", [&](const SetCover& cover) { return try_heuristic(cover, kQuickEffort); });
    if (radius < upper_) hopeful = level_above(problem_, radius);
  }
}

void RadiusSearch::try_below_incumbent(double effort) {
  const auto search = [&](const SetCover& cover) { return try_heuristic(cover, effort); };
  while (heuristic_ != nullptr && is_open() && settle(level_below(problem_, upper_), "weighting", search)) {
  }
}

Verdict RadiusSearch::try_proof(const SetCover& cover, double radius, double nodes, double& spent) {
  const auto counted = [&] { return static_cast<double>(monitor_.counters().nodes); };
  if (Verdict verdict = try_heuristic(cover, kQuickEffort / 4); verdict.columns) return verdict;
  districts_ = std::min(districts_, cover.budget() / kLeastSitesPerDistrict);
  CoverIterate root;
  if (districts_ > 1 && try_duals(cover, root).is_refuted) return {std::nullopt, true};
  for (; districts_ > 1; districts_ = 3 * districts_ / 4) {
    const double before = counted();
    const DistrictOutcome outcome = search_districts(cover, root, districts_, nodes, settings_, monitor_);
    spent += (counted() - before) / districts_;
    if (outcome != DistrictOutcome::kTooSmall) return {std::nullopt, outcome == DistrictOutcome::kRefuted};
  }
  const double before = counted();
  Verdict verdict = try_tree(cover, radius, nodes);
  spent += counted() - before;
  return verdict;
}

double RadiusSearch::level_after(double step) const {
  if (upper_ == kMissing) return middle_level(problem_, lower_, upper_);
  const double top = level_below(problem_, upper_);
  return lower_ + kStepsToTheTop * step >= top ? top : std::max(lower_, level_below(problem_, lower_ + step));
}

void RadiusSearch::close() {
  // After the heuristic the incumbent is usually optimal, and one small tree at the level below it ends the
  // search.
  for (bool is_settled = heuristic_ != nullptr; is_settled && is_open();) {
    const double radius = level_below(problem_, upper_);
    is_settled = settle(radius, "cover", [&](const SetCover& cover) {
      const Verdict verdict = try_heuristic(cover, kQuickEffort);
      return verdict.columns ? verdict : try_tree(cover, radius, kFirstNodes);
    });
    if (is_settled) lower_by_heuristic();
  }

  for (Pace pace; is_open();) {
    if (const double effort = pace.take_effort(); effort > 0) try_below_incumbent(effort);
    if (!is_open()) break;
    const double radius = level_after(pace.step(upper_ - lower_));
    double spent = 0;
    if (!settle(radius, "cover",
                [&](const SetCover& cover) { return try_proof(cover, radius, pace.nodes(), spent); })) {
      pace.after_failure(spent);
    } else if (radius < lower_) {
      pace.after_proof(spent, districts_ > 1);
    } else {
      pace.after_cover(spent);
      districts_ = problem_.p();
    }
  }
}

void RadiusSearch::solve_relaxation() {
  use_all_clients();
  for (double limit = upper_; lower_ < limit && is_open(); limit = std::min(limit, upper_)) {
    const double radius = middle_level(problem_, lower_, limit);
    if (!settle(radius, "cover", [&](const SetCover& cover) { return try_tree(cover, radius, kMissing); }))
      limit = radius;
  }
}

bool RadiusSearch::is_open() const { return lower_ < upper_ && !scoreboard_.closed() && !monitor_.stopped(); }

bool RadiusSearch::settle(double radius, std::string_view found_by, const Decide& decide) {
  if (problem_.p() > kMostSitesForLazyClients &&
      pairs_below(problem_, level_above(problem_, radius)) <= kMostPairsForAllClients) {
    use_all_clients();
  }
  while (is_open()) {
    bnc::Timer timer(monitor_, "set cover");
    const SetCover cover(problem_, clients_, radius, monitor_);
    Verdict verdict{std::nullopt, cover.is_refuted()};
    if (!verdict.is_refuted) verdict = cover.rows() == 0 ? Verdict{std::vector<int>()} : decide(cover);
    if (timer.succeed_if(verdict.is_refuted)) {
      refute(radius);
      return true;
    }
    if (!verdict.columns) return false;
    const Solution solution = complete(problem_, cover.sites_of(*verdict.columns));
    accept(solution, found_by);
    if (timer.succeed_if(upper_ <= radius)) return true;
    add_worst_clients(solution, radius);
  }
  return false;
}

Verdict RadiusSearch::try_duals(const SetCover& cover, CoverIterate& root) {
  bnc::Timer timer(monitor_, "cover duals");
  return {std::nullopt, timer.succeed_if(duals_refute(cover, monitor_, root))};
}

Verdict RadiusSearch::try_heuristic(const SetCover& cover, double effort) {
  if (heuristic_ == nullptr) return {};
  return {heuristic_->find(cover, cover.columns_for(latest_sites_), effort)};
}

Verdict RadiusSearch::try_tree(const SetCover& cover, double radius, double nodes) {
  if (!first_model_) first_model_ = {cover.columns(), cover.rows()};
  // Dominance may have dropped the debug solution's sites, so the tree follows their stand-ins.
  std::optional<std::vector<int>> debug_columns;
  if (debug_radius_ <= radius) {
    debug_columns = cover.columns_for(debug_solution_);
    if (std::ssize(*debug_columns) > cover.budget() || !cover.is_covered_by(*debug_columns)) {
      throw std::logic_error("the reductions of a set cover lose the debug solution");
    }
  }
  bnc::Settings settings = settings_;
  const double last_node = static_cast<double>(monitor_.counters().nodes) + nodes;
  settings.gives_up = [&] { return static_cast<double>(monitor_.counters().nodes) >= last_node; };
  std::vector<int> stand_ins;
  // The solutions within the radius are those up to its objective, unless rounding gives that to the next
  // too.
  const double objective = objective_at(problem_, radius);
  const double next = level_above(problem_, radius);
  if (monitor_.keeper != nullptr && (next == kMissing || objective_at(problem_, next) > objective)) {
    settings.target = objective;
    for (int site = 0; site < problem_.sites(); ++site) {
      const std::vector<int> columns = cover.columns_for({&site, 1});
      stand_ins.push_back(columns.empty() ? -1 : columns.front());
    }
    bnc::remember(monitor_, kClientsHint, {clients_.begin(), clients_.end()});
  }
  return search_cover(cover, settings, heuristic_ != nullptr ? heuristic_->for_tree(cover) : nullptr,
                      std::move(debug_columns), std::move(stand_ins), monitor_);
}

void RadiusSearch::refute(double radius) {
  if (debug_radius_ <= radius) throw std::logic_error("a refuted set cover loses the debug solution");
  lower_ = level_above(problem_, radius);
  scoreboard_.raise_bound(objective_at(problem_, lower_));
}

void RadiusSearch::accept(const Solution& solution, std::string_view found_by) {
  latest_sites_ = solution.open_sites;
  if (radius_of(solution) >= upper_) return;
  upper_ = radius_of(solution);
  scoreboard_.offer(problem_.objective(solution.open_sites), solution.open_sites, found_by);
}

void RadiusSearch::add_worst_clients(const Solution& solution, double radius) {
  // One per open site, and one of the unserved: clients of the same site tend to be covered together.
  std::vector<int> worst(problem_.sites() + 1, -1);
  for (int client = 0; client < problem_.clients(); ++client) {
    const Assignment& assignment = solution.assignments[client];
    int& rival = worst[assignment.site + 1];
    if (assignment.cost > (rival < 0 ? radius : solution.assignments[rival].cost)) rival = client;
  }
  std::copy_if(worst.begin(), worst.end(), std::back_inserter(clients_),
               [](int client) { return client >= 0; });
}

bool RadiusSearch::add_thin_clients(const SetCover& cover, std::span<const std::pair<int, float>> shares,
                                    double radius) {
  if (std::ssize(clients_) >= problem_.clients()) return false;
  std::vector<float> at_site(problem_.sites(), 0);
  for (const int site : cover.sites_of({})) at_site[site] = 1;
  for (const auto& [column, share] : shares) at_site[cover.site_of(column)] = share;
  std::vector<bool> has_joined(problem_.clients(), false);
  for (const int client : clients_) has_joined[client] = true;
  std::vector<int> thin;
  for (int client = 0; client < problem_.clients() && !monitor_.stopped(); ++client) {
    if (has_joined[client]) continue;
    const SiteOrder order = problem_.useful_order(client);
    double share = 0;
    for (const int site : order.first(order.place_of(std::nextafter(radius, kMissing))))
      share += at_site[site];
    if (share < kThinShare) thin.push_back(client);
  }
  // The thinnest lie together, so an even sample does better.
  const std::size_t stride = 1 + 2 * thin.size() / (clients_.size() + problem_.p());
  for (std::size_t index = 0; index < thin.size(); index += stride) clients_.push_back(thin[index]);
  return !thin.empty();
}

void RadiusSearch::use_all_clients() {
  clients_.resize(problem_.clients());
  std::iota(clients_.begin(), clients_.end(), 0);
}

}  // namespace domp::cover
