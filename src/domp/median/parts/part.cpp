#include "domp/median/parts/part.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "domp/margins.hpp"

namespace domp::median {
namespace {

/// A smaller tree is not worth its root.
constexpr double kFewestNodes = 4;
/// A root with its dive takes as long as so many nodes.
constexpr double kNodesOfARoot = 2;

}  // namespace

Part::Part(PartModel model) : model_(std::move(model)) {
  for (int count = 0; count < model_.sites; ++count) bounds_.push_back({count, model_.offset});
  raise_bounds(model_.start.prices);
}

/// Any prices bound every count: no choice of so many sites saves more than those that save most.
void Part::raise_bounds(std::span<const double> prices) {
  std::vector<double> savings(model_.sites, 0.0);
  double bound = 0;
  for (const PairCost& pair : model_.pairs) {
    const double price = std::clamp(prices[pair.client], 0.0, static_cast<double>(model_.caps[pair.client]));
    if (pair.site == 0) bound += price;
    savings[pair.site] += std::max(0.0, price - pair.cost);
  }
  std::sort(savings.begin(), savings.end(), std::greater<>());
  double size = bound;
  for (int count = 0; count < model_.sites; ++count) {
    raise_bound(count, bound - rounding_error(static_cast<double>(prices.size()) + count + 2, size));
    bound -= savings[count];
    size += savings[count];
  }
}

void Part::raise_bound(int count, double in_model) {
  if (in_model > 0 && in_model < lp::kInfinity)
    bounds_[count].cost =
        std::max(bounds_[count].cost, static_cast<Units>(std::ceil(in_model)) + model_.offset);
}

void Part::consider(std::span<const char> is_open) {
  std::vector<int> open = {0};
  for (int slot = 0; slot < std::ssize(model_.slots); ++slot) {
    if (is_open[model_.slots[slot]] != 0) open.push_back(slot + 1);
  }
  note(std::move(open));
}

void Part::note(std::vector<int> sites) {
  const int count = static_cast<int>(sites.size()) - 1;
  Entry& entry = entries_[count];
  if (sites == entry.sites) return;
  const Units value = model_.value_of(sites);
  if (entry.value && *entry.value <= value) return;
  entry.value = value;
  entry.sites = std::move(sites);
}

double Part::best_value(double rent) const {
  double best = lp::kInfinity;
  for (const auto& [count, entry] : entries_) {
    if (entry.value) best = std::min(best, static_cast<double>(*entry.value) + rent * count);
  }
  return best;
}

double Part::nodes_for(const PartRequest& request) const {
  const double nodes = request.effort / pairs();
  return nodes >= kFewestNodes ? nodes : 1;
}

/// All roots come before any tree, since their solutions cut the trees short.
std::optional<int> Part::next_count(const PartRequest& request) const {
  const double best = best_value(request.rent) - static_cast<double>(model_.tolerance);
  const double nodes = nodes_for(request);
  std::optional<int> next;
  std::pair<bool, double> first;
  const Entry untouched;
  for (const auto& [count, bound] : bounds_) {
    const double with_rent = static_cast<double>(bound) + request.rent * count;
    if (with_rent >= best - kWideMargin * std::abs(best) && count != request.count) continue;
    const auto found = entries_.find(count);
    const Entry& entry = found != entries_.end() ? found->second : untouched;
    if (entry.nodes >= nodes || (entry.value && bound + model_.tolerance >= *entry.value)) continue;
    const std::pair key(entry.nodes > 0, with_rent);
    if (next && key >= first) continue;
    next = count;
    first = key;
  }
  return next;
}

Units Part::cutoff_of(int count, const PartRequest& request) const {
  const Entry& entry = entries_.at(count);
  const double level =
      std::max(best_value(request.rent) - request.rent * count, static_cast<double>(bounds_[count].cost));
  const double worst =
      std::accumulate(model_.caps.begin(), model_.caps.end(), static_cast<double>(model_.offset));
  return static_cast<Units>(
      std::floor(std::min(worst, level + std::ldexp(request.margin, 2 * entry.cut_offs))));
}

double Part::refine(const PartRequest& request, const PartTools& tools) {
  if (model_.caps.empty()) {
    // Without clients, any sites will do.
    for (std::vector<int> sites = {0}; std::ssize(sites) <= model_.sites;
         sites.push_back(static_cast<int>(sites.size())))
      note(sites);
    return 0;
  }
  Instance instance =
      Instance::from_pairs(static_cast<int>(model_.caps.size()), model_.sites, model_.pairs, 1);
  instance.set_site_state(0, SiteState::kOpen);
  double nodes = 0;
  for (std::optional<int> count = next_count(request); count && !tools.monitor.stopped();
       count = next_count(request)) {
    instance.set_p(*count + 1);
    nodes += search(*count, instance, request, tools);
  }
  return nodes * pairs();
}

/// Returns its nodes.
double Part::search(int count, const Instance& instance, const PartRequest& request, const PartTools& tools) {
  Entry& entry = entries_[count];
  const bool is_root = entry.nodes == 0;
  const Units cutoff = cutoff_of(count, request);
  CountSearch search(instance, tools);
  bnc::Scoreboard& scoreboard = search.scoreboard();
  scoreboard.on_improvement = [&](bool is_incumbent) {
    if (is_incumbent)
      scoreboard.lower_cutoff(scoreboard.objective() - static_cast<double>(model_.tolerance + 1));
  };
  scoreboard.lower_cutoff(static_cast<double>(cutoff - model_.offset));
  if (entry.value) scoreboard.offer(static_cast<double>(*entry.value - model_.offset), entry.sites, {});

  double nodes = kNodesOfARoot;
  if (is_root) {
    entry.iterate = search.solve_root(model_.start, request.seed + count);
    if (!entry.iterate.prices.empty()) raise_bounds(entry.iterate.prices);
  } else {
    nodes = search.solve_tree(entry.iterate, nodes_for(request), request.threads);
  }
  if (scoreboard.objective() < lp::kInfinity) note(scoreboard.incumbent().chosen);
  raise_bound(count, search.bound());
  entry.nodes = is_root ? 1 : nodes_for(request);
  if (scoreboard.closed()) {
    // If the knapsack asks for this count again, the next search proves more.
    entry.iterate = {};
    entry.nodes = 0;
    ++entry.cut_offs;
  }
  return nodes;
}

std::vector<CountCost> Part::values() const {
  std::vector<CountCost> costs;
  for (const auto& [count, entry] : entries_) {
    if (entry.value) costs.push_back({count, *entry.value});
  }
  return costs;
}

int Part::count_in(std::span<const char> is_open) const {
  return static_cast<int>(std::ranges::count_if(model_.slots, [&](int site) { return is_open[site] != 0; }));
}

void Part::mark_sites(int count, std::span<char> is_open) const {
  for (const int site : model_.slots) is_open[site] = 0;
  for (const int site : entries_.at(count).sites) {
    if (site > 0) is_open[model_.slots[site - 1]] = 1;
  }
}

}  // namespace domp::median
