#include "domp/median/site_lists.hpp"

#include <algorithm>

namespace domp::median {
namespace {

/// The shares of more sites do not stay in the cache, so neighbours should have neighbouring slots.
constexpr int kMostCachedSites = 8000;
constexpr int kSitesPerCluster = 64;

std::vector<int> order_of_sites(const Problem& problem, std::span<const Group> groups) {
  std::vector<int> sites;
  std::vector<bool> is_placed(problem.sites(), false);
  const auto place = [&](int site) {
    if (!is_placed[site]) sites.push_back(site);
    is_placed[site] = true;
  };
  for (const Group& group : problem.sites() > kMostCachedSites ? groups : groups.first(0)) {
    const SiteOrder order = problem.order(group.client);
    if (!is_placed[order[0]])
      std::ranges::for_each(order.first(std::min(kSitesPerCluster, order.listed())), place);
  }
  for (int site = 0; site < problem.sites(); ++site) place(site);
  return sites;
}

}  // namespace

SiteLists::SiteLists(const Problem& problem, std::span<const Group> groups)
    : problem_(problem),
      groups_(groups),
      lists_(groups.size()),
      slot_of_(problem.sites()),
      site_order_(order_of_sites(problem, groups)) {}

void SiteLists::reset(const Subproblem& subproblem) {
  subproblem_ = &subproblem;
  free_sites_.clear();
  to_open_ = problem_.p();
  for (const int site : site_order_) {
    if (subproblem.lower[site] > 0) {
      slot_of_[site] = kOpen;
      --to_open_;
    } else if (subproblem.upper[site] < 1) {
      slot_of_[site] = kClosed;
    } else {
      slot_of_[site] = static_cast<int>(free_sites_.size());
      free_sites_.push_back(site);
    }
  }
  for (SiteList& list : lists_) {
    list.slots.clear();
    list.charges.clear();
    list.next_place = 0;
    list.piece = 0;
  }
}

void SiteLists::extend(int group, double price) {
  SiteList& list = lists_[group];
  const CostTransform& transform = subproblem_->transform;
  SiteOrder sites = problem_.useful_order(groups_[group].client);
  if (!subproblem_->last_place.empty())
    sites = sites.up_to(static_cast<int>(subproblem_->last_place[group]) + 1);
  for (int place = list.next_place; place < sites.size(); ++place) {
    const int slot = slot_of_[sites[place]];
    if (slot == kClosed) continue;
    const double cost = sites.cost(place);
    if (cost > transform.ceiling) break;
    const double charge = transform.charge(cost, list.piece);
    list.charges.push_back(charge);
    // Where the transform stays level for good, some open site will charge no more than this one.
    if (slot == kOpen || transform.is_level_from(list.piece)) return;
    list.slots.push_back(slot);
    if (charge > price) {
      list.next_place = place + 1;
      return;
    }
  }
  list.charges.push_back(kMissing);
}

void SiteLists::trim(int group) {
  SiteList& list = lists_[group];
  if (!list.complete()) return;
  while (!list.slots.empty() && list.charges[list.size() - 1] >= list.charges.back()) {
    list.slots.pop_back();
    list.charges.pop_back();
  }
}

}  // namespace domp::median
