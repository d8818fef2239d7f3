#include "domp/problem.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <new>
#include <numeric>
#include <utility>

#include "domp/margins.hpp"
#include "domp/population.hpp"

namespace domp {
namespace {

/// Doubles hold every integer below this.
constexpr double kExactIntegers = 0x1p53;

bool is_exact_integer(double value) {
  return std::abs(value) < kExactIntegers && value == static_cast<double>(static_cast<std::int64_t>(value));
}

/// The greatest common divisor of numbers, while all of them are integers.
struct CommonDivisor {
  std::int64_t divisor = 0;
  bool integral = true;

  void add(double value) {
    integral = integral && is_exact_integer(value);
    if (integral && divisor != 1) divisor = std::gcd(divisor, static_cast<std::int64_t>(value));
  }
};

}  // namespace

struct Problem::RowSummary {
  CommonDivisor costs;
  double largest = 0;
  bool is_partial = false;  ///< some useful costs were not seen
};

Problem::Problem(Instance instance, bnc::Monitor& monitor)
    : given_(std::move(instance)),
      instance_(given_.without_empty_clients()),
      demands_(has_demands() ? instance_.population()->people : std::vector<double>(clients(), 1.0)),
      lambda_(has_demands() ? instance_.population()->lambda : Lambda::of_list(weights(), clients())),
      orders_(instance_),
      ceilings_(clients()),
      useful_(clients()),
      least_demand_(*std::min_element(demands_.begin(), demands_.end())),
      varying_people_(people()),
      has_whole_demands_(std::all_of(demands_.begin(), demands_.end(), is_exact_integer)) {
  bnc::Timer timer(monitor, "sorting");
  const double weight_divisor = sum_weights();
  for (int site = 0; site < sites(); ++site) allowed_sites_ += site_state(site) != SiteState::kClosed ? 1 : 0;
  assert(allowed_sites_ >= p());
  std::vector<RowSummary> rows(clients());
  monitor.workers().for_each(clients(), [&](int client, int /*worker*/) {
    try {
      if (!monitor.stopped()) rows[client] = sort_sites(client);
    } catch (const std::bad_alloc&) {
      // Under an rlimit, the lists can fill the address space between two looks at the memory.
      monitor.stop(bnc::StopReason::kMemory);
    }
  });
  if (monitor.stopped()) return;

  CommonDivisor cost_divisor;
  double largest = 0;
  for (int client = 0; client < clients(); ++client) {
    cost_divisor.integral = cost_divisor.integral && rows[client].costs.integral;
    cost_divisor.add(static_cast<double>(rows[client].costs.divisor));
    largest = std::max(largest, rows[client].largest);
    if (orders_.length(client) > 0) least_cost_ = std::min(least_cost_, floor(client));
  }
  if (std::any_of(rows.begin(), rows.end(), [](const RowSummary& row) { return row.is_partial; }))
    cost_divisor = {1, as_computed(instance_.source())->is_whole()};
  if (cost_divisor.integral && weight_divisor > 0 && largest * lambda_.size() < kExactIntegers)
    step_ = cost_divisor.divisor > 0 ? static_cast<double>(cost_divisor.divisor) * weight_divisor : 1;
  find_constant_positions();
  if (varying_people_ > 0) varying_lambda_ = lambda_.dearest(varying_people_);
  is_monotone_ = !varying_lambda_ || varying_lambda_->weight_range(0, varying_people_).first >= 0;
  is_complete_ = true;
}

double Problem::sum_weights() {
  CommonDivisor divisor;
  for (const Lambda::Piece& piece : lambda_.pieces()) {
    divisor.add(piece.weight);
    divisor.add(piece.step);
  }
  if (!has_demands()) {
    lp::Sum sum;
    tail_weights_.push_back(0);
    for (auto weight = weights().rbegin(); weight != weights().rend(); ++weight)
      tail_weights_.push_back(sum += *weight);
  }
  if (!divisor.integral || !has_whole_demands_ || !lambda_.is_whole()) return 0;
  return std::max(1.0, static_cast<double>(divisor.divisor));
}

int Problem::given_client(int client) const {
  int given = 0;
  while (given_.demand(given) == 0 || client-- > 0) ++given;
  return given;
}

bool Problem::is_center() const {
  if (!varying_lambda_) return true;
  // Whoever pays most has all the positions with a weight.
  return is_monotone_ && (least_demand_ >= varying_people_ ||
                          varying_lambda_->weight_range(least_demand_, varying_people_).second == 0);
}

Problem::RowSummary Problem::sort_sites(int client) {
  const int closable = allowed_sites_ - p();
  const std::vector<SiteCost> pairs = orders_.start(client);
  RowSummary row;
  bool always_served = false;
  for (auto pair = pairs.begin(); pair != pairs.end() && !always_served; ++pair) {
    row.costs.add(pair->cost);
    row.largest = std::max(row.largest, std::abs(pair->cost));
    ceilings_[client] = pair->cost;
    // Only `closable` sites can stay shut, so one of any closable + 1 is open.
    always_served = ++useful_[client] > closable || site_state(pair->site) == SiteState::kOpen;
  }
  if (always_served || useful_[client] == orders_.length(client)) return row;
  // The list goes on, and its source answers for the rest.
  const ComputedCosts& source = *as_computed(instance_.source());
  useful_[client] = std::min(orders_.length(client), closable + 1);
  ceilings_[client] = source.limit(client);
  row.largest = std::max(row.largest, ceilings_[client]);
  row.is_partial = true;
  return row;
}

void Problem::find_constant_positions() {
  // If the sites can be given distinct clients that pay the least cost there, any p sites have p such
  // clients.
  std::vector<bool> has_client(sites(), false);
  std::vector<double> matched;
  for (int client = 0; client < clients(); ++client) {
    const SiteOrder own = order(client);
    for (int place = 0; place < own.listed() && own.cost(place) == least_cost_; ++place) {
      const int site = own[place];
      if (has_client[site]) continue;
      has_client[site] = true;
      matched.push_back(demands_[client]);
      break;
    }
  }
  for (int site = 0; site < sites(); ++site) {
    if (!has_client[site] && site_state(site) != SiteState::kClosed) return;
  }
  constant_positions_ = p();
  std::nth_element(matched.begin(), matched.begin() + p() - 1, matched.end());
  varying_people_ -= std::accumulate(matched.begin(), matched.begin() + p(), 0.0);
}

double Problem::objective(std::span<const int> open_sites) const {
  if (std::ssize(open_sites) != p()) return kMissing;
  std::vector<bool> is_open(sites(), false);
  for (const int site : open_sites) {
    if (is_open[site] || site_state(site) == SiteState::kClosed) return kMissing;
    is_open[site] = true;
  }
  for (int site = 0; site < sites(); ++site) {
    if (site_state(site) == SiteState::kOpen && !is_open[site]) return kMissing;
  }
  std::vector<double> paid = costs_at(open_sites);
  return ordered_sum(paid);
}

std::vector<double> Problem::costs_at(std::span<const int> open_sites) const {
  std::vector<double> paid(clients(), kMissing);
  // A client's list holds an open site within about n / p places.
  if (instance_.source().matrix() != nullptr && open_sites.size() * open_sites.size() <= 4UL * sites()) {
    for (int client = 0; client < clients(); ++client) {
      for (const int site : open_sites) paid[client] = std::min(paid[client], cost(client, site));
    }
    return paid;
  }
  if (open_sites.empty()) return paid;
  std::vector<char> is_open(sites(), 0);
  for (const int site : open_sites) is_open[site] = 1;
  std::vector<int> ascending;
  Assigner assign;
  for (int client = 0; client < clients(); ++client) {
    const auto ask_source = [&] {
      if (!assign) {
        ascending.assign(open_sites.begin(), open_sites.end());
        std::sort(ascending.begin(), ascending.end());
        assign = instance_.source().assigner(ascending);
      }
      return assign(client).cost;
    };
    if (!is_complete_) {
      paid[client] = ask_source();
      continue;
    }
    const SiteOrder own = order(client);
    const std::span<const int> head = own.first(own.listed());
    const auto open = std::find_if(head.begin(), head.end(), [&](int site) { return is_open[site] != 0; });
    if (open != head.end()) {
      paid[client] = own.cost(static_cast<int>(open - head.begin()));
    } else if (own.listed() < own.size()) {
      // A poor solution must not make the lists grow.
      paid[client] = ask_source();
    }
  }
  return paid;
}

double Problem::ordered_sum(std::span<double> costs) const {
  assert(std::ssize(costs) == clients());
  if (has_demands()) {
    std::vector<Payment> payments(clients());
    for (int client = 0; client < clients(); ++client) {
      if (costs[client] == kMissing) return kMissing;
      payments[client] = {costs[client], demands_[client]};
    }
    return lambda_.objective(payments);
  }
  std::sort(costs.begin(), costs.end());
  if (costs.back() == kMissing) return kMissing;
  lp::Sum sum;
  for (int position = 0; position < clients(); ++position) {
    sum.add_product(weights()[position], costs[position]);
  }
  return static_cast<double>(sum);
}

double Problem::extreme_objective(bool worst) const {
  // Sorting keeps the order between vectors, so each sorted cost lies between the sorted floors and ceilings.
  std::vector<double> floors;
  std::vector<double> ceilings;
  for (int client = 0; client < clients(); ++client) {
    floors.push_back(floor(client));
    ceilings.push_back(ceiling(client));
  }
  if (has_demands()) {
    if (is_monotone_ && !worst) return ordered_sum(floors);
    // No weights that are not constant gain or lose more than their size times the range of the costs.
    const double range = *std::max_element(ceilings.begin(), ceilings.end()) - least_cost_;
    const double reach = varying_lambda_ ? range * varying_lambda_->size() * (1 + kWideMargin) : 0;
    return least_cost_ * lambda_(people()) + (worst ? reach : -reach);
  }
  std::sort(floors.begin(), floors.end());
  std::sort(ceilings.begin(), ceilings.end());
  std::fill_n(ceilings.begin(), constant_positions_, least_cost_);
  lp::Sum sum;
  for (int position = 0; position < clients(); ++position) {
    const double weight = weights()[position];
    sum.add_product(weight, (weight >= 0) != worst ? floors[position] : ceilings[position]);
  }
  return static_cast<double>(sum);
}

lp::Model Problem::site_columns() const {
  lp::Model model;
  for (int site = 0; site < sites(); ++site) {
    const SiteState state = site_state(site);
    model.add_column(0, state == SiteState::kOpen ? 1 : 0, state == SiteState::kClosed ? 0 : 1, true);
  }
  return model;
}

lp::Row Problem::open_p_sites() const {
  lp::Row row = lp::equal_to(p());
  for (int site = 0; site < sites(); ++site) row.add(site, 1);
  return row;
}

void Problem::propagate_p(bnc::Domain& domain) const {
  double open = 0;
  double possible = 0;
  for (int site = 0; site < sites(); ++site) {
    open += domain.lower(site);
    possible += domain.upper(site);
  }
  if (open > p() || possible < p()) return domain.make_empty();
  if (open < p() && possible > p()) return;
  for (int site = 0; site < sites(); ++site)
    domain.fix(site, open == p() ? domain.lower(site) : domain.upper(site));
}

}  // namespace domp
