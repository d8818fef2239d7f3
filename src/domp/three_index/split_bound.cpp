#include "domp/three_index/split_bound.hpp"

#include <algorithm>
#include <cmath>

#include "domp/margins.hpp"

namespace domp::three_index {

double SplitBound::evaluate(const Layout& layout, std::span<const double> prices,
                            std::span<double> subgradient) {
  const int clients = layout.positions();
  path_value_ = choose_path(layout, prices.subspan(clients));
  bound_ = path_value_ + choose_sites(layout, prices);

  // `size` bounds the sum of the sizes of all the terms, in this bound and in those that fix() derives.
  double size = layout.problem().tail_weight(clients) *
                std::max(std::abs(layout.pairs().front().cost), std::abs(layout.pairs().back().cost));
  for (int client = 0; client < clients; ++client) {
    bound_ += prices[client];
    subgradient[client] = 1;
  }
  for (int rank = 0; rank < layout.ranks(); ++rank) {
    const Pair& pair = layout.pairs()[rank];
    const double used = is_chosen_[pair.site] != 0 && prices[clients + rank] < prices[pair.client] ? 1 : 0;
    subgradient[clients + rank] = used;
    subgradient[pair.client] -= used;
    size += std::abs(prices[clients + rank]) + std::abs(prices[pair.client]);
  }
  for (const int column : paths_.cheapest(layout)) subgradient[clients + layout.rank(column)] -= 1;
  bound_ -= rounding_error(4 * (clients + layout.sites() + 4), size);
  return bound_;
}

double SplitBound::choose_path(const Layout& layout, std::span<const double> pair_prices) {
  column_costs_.resize(layout.columns());
  for (int position = 0; position < layout.positions(); ++position) {
    const double weight = layout.problem().weights()[position];
    for (int column = layout.begin(position), end = layout.end(position); column < end; ++column) {
      column_costs_[column] = weight * layout.pair(column).cost - pair_prices[layout.rank(column)];
    }
  }
  return paths_.solve(layout, column_costs_);
}

double SplitBound::choose_sites(const Layout& layout, std::span<const double> prices) {
  rewards_.assign(layout.sites(), 0.0);
  for (int rank = 0; rank < layout.ranks(); ++rank) {
    const Pair& pair = layout.pairs()[rank];
    rewards_[pair.site] += std::max(0.0, prices[pair.client] - prices[layout.positions() + rank]);
  }

  is_chosen_.assign(layout.sites(), 0);
  std::vector<int> free_sites;
  std::vector<double> free_rewards;
  int wanted = layout.problem().p();
  for (int site = 0; site < layout.sites(); ++site) {
    if (layout.site_state(site) == SiteState::kFree) {
      free_sites.push_back(site);
      free_rewards.push_back(rewards_[site]);
    }
    if (layout.site_state(site) != SiteState::kOpen) continue;
    is_chosen_[site] = 1;
    --wanted;
  }
  best_.choose(free_rewards, wanted);
  for (const int place : best_.chosen()) is_chosen_[free_sites[place]] = 1;

  double sum = 0;
  for (int site = 0; site < layout.sites(); ++site) sum -= is_chosen_[site] != 0 ? rewards_[site] : 0;
  return sum;
}

void SplitBound::fix(const Layout& layout, std::span<const double> prices, double worst,
                     bnc::Domain& domain) {
  std::vector<double> opening(layout.sites(), 0.0);
  for (int site = 0; site < layout.sites(); ++site) {
    if (layout.site_state(site) != SiteState::kFree) continue;
    if (is_chosen_[site] == 0) {
      opening[site] = best_.loss_by_opening(rewards_[site]);
      if (bound_ + opening[site] > worst) domain.fix(site, 0);
    } else if (bound_ + best_.loss_by_closing(rewards_[site]) > worst) {
      domain.fix(site, 1);
    }
  }
  // A column forces the path through it, its site open, and its pair's t - u even where that is positive.
  paths_.through_each(layout, column_costs_);
  for (int column = layout.sites(); column < layout.columns(); ++column) {
    const Pair& pair = layout.pair(column);
    const double serving =
        std::max(0.0, prices[layout.positions() + layout.rank(column)] - prices[pair.client]);
    const double detour = column_costs_[column] - path_value_;
    if (bound_ + detour + serving + opening[pair.site] > worst) domain.fix(column, 0);
  }
}

}  // namespace domp::three_index
