#include "domp/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/error.hpp"
#include "lp/sum.hpp"

namespace domp {
namespace {

void check_site(int site, int sites) {
  if (site < 0 || site >= sites) {
    throw InputError(fmt::format("site index {} is not between 0 and {}", site, sites - 1));
  }
}

}  // namespace

Instance::Instance(int clients, int sites, std::vector<double> costs, int p)
    : clients_(clients), sites_(sites) {
  if (clients < 1 || sites < 1) throw InputError("an instance needs at least one client and one site");
  const std::size_t pairs = static_cast<std::size_t>(clients) * sites;
  if (clients > kMaxClients || sites > kMaxSites || pairs > kMaxPairs) {
    throw InputError(
        fmt::format("{} clients and {} sites exceed the limit of {} clients, {} sites or {} pairs", clients,
                    sites, kMaxClients, kMaxSites, kMaxPairs));
  }
  if (costs.size() != pairs) {
    throw InputError(
        fmt::format("{} clients and {} sites need {} costs, not {}", clients, sites, pairs, costs.size()));
  }
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    if (std::abs(costs[pair]) <= kMaxMagnitude || costs[pair] == kMissing) continue;
    throw InputError(fmt::format("the cost in row {}, column {} is {}; it must be a number within ±{}",
                                 pair / sites + 1, pair % sites + 1, costs[pair], kMaxMagnitude));
  }
  costs_ = std::make_shared<const std::vector<double>>(std::move(costs));
  weights_.assign(clients, 1.0);
  states_.assign(sites, SiteState::kFree);
  set_p(p);
}

void Instance::set_p(int p) {
  if (p < 1 || p > sites_) {
    throw InputError(fmt::format("p is {}, but must be between 1 and the number of sites, {}", p, sites_));
  }
  p_ = p;
}

void Instance::set_weights(std::vector<double> weights) {
  if (std::ssize(weights) != clients_) {
    throw InputError(fmt::format("{} clients need {} weights, not {}", clients_, clients_, weights.size()));
  }
  for (int position = 0; position < clients_; ++position) {
    if (std::abs(weights[position]) <= kMaxMagnitude) continue;
    throw InputError(fmt::format("weight {} is {}; it must be a number within ±{}", position + 1,
                                 weights[position], kMaxMagnitude));
  }
  weights_ = std::move(weights);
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

  std::vector<double> paid;
  for (int client = 0; client < instance.clients(); ++client) {
    Assignment best;
    for (const int site : open) {
      if (instance.cost(client, site) < best.cost) best = {site, instance.cost(client, site)};
    }
    solution.assignments.push_back(best);
    paid.push_back(best.cost);
  }
  std::sort(paid.begin(), paid.end());
  if (paid.back() == kMissing) return solution;
  lp::Sum sum;
  for (std::size_t position = 0; position < paid.size(); ++position) {
    sum.add_product(instance.weights()[position], paid[position]);
  }
  solution.objective = static_cast<double>(sum);
  return solution;
}

}  // namespace domp
