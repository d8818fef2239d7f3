#include "domp/costs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/error.hpp"

namespace domp {
namespace {

class MatrixCosts : public Costs {
 public:
  MatrixCosts(int clients, int sites, std::vector<double> costs)
      : Costs(clients, sites), costs_(std::move(costs)) {
    const std::size_t pairs = static_cast<std::size_t>(clients) * sites;
    if (pairs > kMaxPairs) {
      throw InputError(fmt::format("{} clients and {} sites exceed a matrix's limit of {} pairs", clients,
                                   sites, kMaxPairs));
    }
    if (costs_.size() != pairs) {
      throw InputError(
          fmt::format("{} clients and {} sites need {} costs, not {}", clients, sites, pairs, costs_.size()));
    }
    for (std::size_t pair = 0; pair < pairs; ++pair) {
      if (std::abs(costs_[pair]) <= kMaxMagnitude || costs_[pair] == kMissing) continue;
      throw InputError(fmt::format("the cost in row {}, column {} is {}; it must be a number within ±{}",
                                   pair / sites + 1, pair % sites + 1, costs_[pair], kMaxMagnitude));
    }
  }

  [[nodiscard]] double at(int client, int site) const override { return row(client)[site]; }
  [[nodiscard]] bool is_quick() const override { return true; }
  [[nodiscard]] const double* matrix() const override { return costs_.data(); }

  [[nodiscard]] std::vector<SiteCost> cheapest(int client, int /*count*/) const override {
    std::vector<SiteCost> found;
    found.reserve(sites());
    for (int site = 0; site < sites(); ++site) {
      if (row(client)[site] != kMissing) found.push_back({row(client)[site], site});
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const SiteCost& a, const SiteCost& b) { return a.cost < b.cost; });
    return found;
  }

  [[nodiscard]] Assigner assigner(std::span<const int> open_sites) const override {
    return [this, open_sites](int client) {
      const double* costs = row(client);
      Assignment best;
      for (const int site : open_sites) {
        if (costs[site] < best.cost) best = {site, costs[site]};
      }
      return best;
    };
  }

  void fill_row(int client, std::span<double> costs) const override {
    std::copy_n(row(client), sites(), costs.begin());
  }

 private:
  [[nodiscard]] const double* row(int client) const {
    return &costs_[static_cast<std::size_t>(client) * sites()];
  }

  std::vector<double> costs_;
};

}  // namespace

Costs::Costs(int clients, int sites) : clients_(clients), sites_(sites) {
  if (clients < 1 || sites < 1) throw InputError("an instance needs at least one client and one site");
  if (clients > kMaxClients || sites > kMaxSites) {
    throw InputError(fmt::format("{} clients and {} sites exceed the limit of {} clients or {} sites",
                                 clients, sites, kMaxClients, kMaxSites));
  }
}

void Costs::fill_row(int client, std::span<double> row) const {
  std::fill(row.begin(), row.end(), kMissing);
  for (const SiteCost& pair : cheapest(client, sites_)) row[pair.site] = pair.cost;
}

std::span<const double> Costs::kept_row(int client) const {
  const std::lock_guard lock(mutex_);
  std::vector<double>& row = kept_rows_[client];
  if (row.empty()) {
    std::vector<double> costs(sites_);
    fill_row(client, costs);
    row = std::move(costs);
  }
  return row;
}

std::shared_ptr<const Costs> matrix_costs(int clients, int sites, std::vector<double> costs) {
  return std::make_shared<MatrixCosts>(clients, sites, std::move(costs));
}

}  // namespace domp
