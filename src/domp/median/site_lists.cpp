#include "domp/median/site_lists.hpp"

namespace domp::median {

void SiteLists::reset(const Subproblem& subproblem) {
  subproblem_ = &subproblem;
  free_sites_.clear();
  to_open_ = problem_.p();
  for (int site = 0; site < problem_.sites(); ++site) {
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
