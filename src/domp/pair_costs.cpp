// Costs that are listed for some of the pairs. The others are missing.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "domp/costs.hpp"
#include "domp/error.hpp"

namespace domp {
namespace {

class ListedCosts : public Costs {
 public:
  ListedCosts(int clients, int sites, std::vector<PairCost> pairs)
      : Costs(clients, sites), pairs_(std::move(pairs)), starts_(clients + 1, 0) {
    for (std::size_t index = 0; index < pairs_.size(); ++index) check(index);
    const auto key = [](const PairCost& pair) { return std::pair(pair.client, pair.site); };
    if (!std::ranges::is_sorted(pairs_, {}, key)) std::ranges::sort(pairs_, {}, key);
    if (const auto twice = std::ranges::adjacent_find(pairs_, {}, key); twice != pairs_.end())
      throw InputError(
          fmt::format("client index {} and site index {} are given twice", twice->client, twice->site));
    std::erase_if(pairs_, [](const PairCost& pair) { return pair.cost == kMissing; });
    for (const PairCost& pair : pairs_) ++starts_[pair.client + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  [[nodiscard]] double at(int client, int site) const override {
    const std::span<const PairCost> own = of(client);
    const auto found = std::ranges::lower_bound(own, site, {}, &PairCost::site);
    return found != own.end() && found->site == site ? found->cost : kMissing;
  }

  [[nodiscard]] std::vector<SiteCost> cheapest(int client, int /*count*/) const override {
    std::vector<SiteCost> found;
    found.reserve(of(client).size());
    for (const PairCost& pair : of(client)) found.push_back({pair.cost, pair.site});
    std::sort(found.begin(), found.end());
    return found;
  }

  [[nodiscard]] Assigner assigner(std::span<const int> open_sites) const override {
    std::vector<bool> is_open(sites(), false);
    for (const int site : open_sites) is_open[site] = true;
    return [this, is_open = std::move(is_open)](int client) {
      Assignment best;
      for (const PairCost& pair : of(client)) {
        if (is_open[pair.site] && pair.cost < best.cost) best = {pair.site, pair.cost};
      }
      return best;
    };
  }

 private:
  void check(std::size_t index) const {
    const PairCost& pair = pairs_[index];
    if (pair.client < 0 || pair.client >= clients() || pair.site < 0 || pair.site >= sites()) {
      throw InputError(
          fmt::format("pair {} has client index {} and site index {}, but there are {} clients and {} sites",
                      index + 1, pair.client, pair.site, clients(), sites()));
    }
    if (std::abs(pair.cost) <= kMaxMagnitude || pair.cost == kMissing) return;
    throw InputError(fmt::format("the cost of pair {} is {}; it must be a number within ±{}", index + 1,
                                 pair.cost, kMaxMagnitude));
  }

  [[nodiscard]] std::span<const PairCost> of(int client) const {
    return std::span(pairs_).subspan(starts_[client], starts_[client + 1] - starts_[client]);
  }

  std::vector<PairCost> pairs_;  ///< by client and site
  std::vector<std::size_t> starts_;
};

}  // namespace

std::shared_ptr<const Costs> pair_costs(int clients, int sites, std::vector<PairCost> pairs) {
  return std::make_shared<ListedCosts>(clients, sites, std::move(pairs));
}

}  // namespace domp
