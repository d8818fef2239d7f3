#include "domp/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "domp/costs.hpp"
#include "domp/error.hpp"
#include "domp/population.hpp"
#include "lp/sum.hpp"

namespace domp {
namespace {

void check_site(int site, int sites) {
  if (site < 0 || site >= sites) {
    throw InputError(fmt::format("site index {} is not between 0 and {}", site, sites - 1));
  }
}

void check_demands(std::span<const double> demands, int clients) {
  if (std::ssize(demands) != clients) {
    throw InputError(fmt::format("{} clients need {} demands, not {}", clients, clients, demands.size()));
  }
  lp::Sum sum;
  for (int client = 0; client < clients; ++client) {
    if (!(demands[client] >= 0 && std::isfinite(demands[client]))) {
      throw InputError(
          fmt::format("demand {} is {}; it must be a number of at least 0", client + 1, demands[client]));
    }
    sum += demands[client];
  }
  if (sum >= kMinPopulation && sum <= kMaxPopulation) return;
  throw InputError(fmt::format("the demands add up to {}; their sum must be between {:g} and {:g}",
                               static_cast<double>(sum), kMinPopulation, kMaxPopulation));
}

double ordered_objective(const Instance& instance, std::span<const Assignment> assignments) {
  if (const Population* population = instance.population()) {
    std::vector<Payment> payments;
    for (int client = 0; client < instance.clients(); ++client) {
      if (population->people[client] == 0) continue;
      if (assignments[client].site < 0) return kMissing;
      payments.push_back({assignments[client].cost, population->people[client]});
    }
    return population->lambda.objective(payments);
  }
  std::vector<double> paid;
  for (const Assignment& assignment : assignments) paid.push_back(assignment.cost);
  std::sort(paid.begin(), paid.end());
  if (paid.back() == kMissing) return kMissing;
  lp::Sum sum;
  for (std::size_t position = 0; position < paid.size(); ++position) {
    sum.add_product(instance.weights()[position], paid[position]);
  }
  return sum;
}

}  // namespace

Instance::Instance(int clients, int sites, std::vector<double> costs, int p)
    : Instance(matrix_costs(clients, sites, std::move(costs)), p) {}

Instance::Instance(std::shared_ptr<const Costs> costs, int p)
    : clients_(costs->clients()),
      sites_(costs->sites()),
      costs_(std::move(costs)),
      matrix_(costs_->matrix()),
      weights_(clients_, 1.0),
      states_(sites_, SiteState::kFree) {
  set_p(p);
}

Instance Instance::from_pairs(int clients, int sites, std::vector<PairCost> pairs, int p) {
  return {pair_costs(clients, sites, std::move(pairs)), p};
}

Instance Instance::from_points(const std::vector<Location>& clients, const std::vector<Location>& sites,
                               int p, Distance distance) {
  return {point_costs(clients, sites, distance), p};
}

Instance Instance::from_graph(int nodes, const std::vector<Road>& roads, std::vector<int> clients,
                              std::vector<int> sites, int p) {
  return {graph_costs(nodes, roads, std::move(clients), std::move(sites)), p};
}

double Instance::ask_cost(int client, int site) const { return costs_->at(client, site); }

std::span<const double> Instance::costs_of(int client) const {
  if (matrix_ == nullptr) return costs_->kept_row(client);
  return {matrix_ + static_cast<std::size_t>(client) * sites_, static_cast<std::size_t>(sites_)};
}

void Instance::set_p(int p) {
  if (p < 1 || p > sites_) {
    throw InputError(fmt::format("p is {}, but must be between 1 and the number of sites, {}", p, sites_));
  }
  p_ = p;
}

void Instance::set_weights(std::vector<double> weights) {
  for (std::size_t position = 0; position < weights.size(); ++position) {
    if (std::abs(weights[position]) <= kMaxMagnitude) continue;
    throw InputError(fmt::format("weight {} is {}; it must be a number within ±{}", position + 1,
                                 weights[position], kMaxMagnitude));
  }
  weigh({}, std::move(weights), demands_);
}

void Instance::set_lambda(std::string_view spec) {
  if (spec.empty()) throw InputError("lambda needs a name, such as median");
  weigh(std::string(spec), {}, demands_);
}

void Instance::set_demands(std::vector<double> demands) {
  if (!demands.empty()) check_demands(demands, clients_);
  weigh(lambda_, lambda_.empty() ? weights_ : std::vector<double>(), std::move(demands));
}

void Instance::weigh(std::string name, std::vector<double> weights, std::vector<double> demands) {
  if (demands.empty()) {
    if (!name.empty()) weights = make_weights(name, clients_);
    if (std::ssize(weights) != clients_) {
      throw InputError(fmt::format("{} clients need {} weights, not {}", clients_, clients_, weights.size()));
    }
    population_ = nullptr;
  } else {
    if (name.empty() && weights.empty()) throw InputError("there must be at least one weight");
    std::vector<double> people = summable(demands);
    const double total = std::accumulate(people.begin(), people.end(), 0.0);
    Lambda lambda = name.empty() ? Lambda::of_list(weights, total) : Lambda::named(name, total);
    population_ = std::make_shared<const Population>(Population{std::move(people), std::move(lambda)});
  }
  lambda_ = std::move(name);
  weights_ = std::move(weights);
  demands_ = std::move(demands);
}

double Instance::people() const { return population_ ? population_->lambda.population() : clients_; }

Instance Instance::without_empty_clients() const {
  Instance kept = *this;
  kept.clients_ -= static_cast<int>(std::erase(kept.demands_, 0.0));
  if (kept.clients_ == clients_) return kept;
  Adjustment fewer;
  for (int client = 0; client < clients_; ++client) {
    if (demands_[client] > 0) fewer.clients.push_back(client);
  }
  kept.costs_ = adjusted_costs(costs_, std::move(fewer));
  kept.matrix_ = kept.costs_->matrix();
  Population population = *population_;
  std::erase(population.people, 0.0);
  kept.population_ = std::make_shared<const Population>(std::move(population));
  return kept;
}

void Instance::set_site_state(int site, SiteState state) {
  check_site(site, sites_);
  states_[site] = state;
}

Solution evaluate(const Instance& instance, std::span<const int> open_sites) {
  Solution solution;
  std::vector<int>& open = solution.open_sites;
  open.assign(open_sites.begin(), open_sites.end());
  std::sort(open.begin(), open.end());
  if (open.empty()) throw InputError("at least one site must be open");
  for (const int site : open) check_site(site, instance.sites());
  if (const auto twice = std::adjacent_find(open.begin(), open.end()); twice != open.end()) {
    throw InputError(fmt::format("site index {} is given twice", *twice));
  }

  const Assigner assign = instance.source().assigner(open);
  for (int client = 0; client < instance.clients(); ++client) solution.assignments.push_back(assign(client));
  solution.objective = ordered_objective(instance, solution.assignments);
  return solution;
}

}  // namespace domp
