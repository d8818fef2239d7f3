#include "domp/lagrangian/menus.hpp"

namespace domp::lagrangian {

void Menus::reset(const Subproblem& subproblem) {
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
  for (Menu& menu : menus_) {
    menu.slots.clear();
    menu.charges.clear();
    menu.next_rank = 0;
    menu.piece = 0;
  }
}

void Menus::extend(int group, double price) {
  Menu& menu = menus_[group];
  const Tariff& tariff = subproblem_->tariff;
  const std::span<const double> costs = problem_.instance().costs_of(groups_[group].client);
  const std::span<const double> first_costs = groups_[group].first_costs;
  std::span<const int> sites = problem_.useful_sites(groups_[group].client);
  if (!subproblem_->last_rank.empty()) {
    sites = sites.first(static_cast<std::size_t>(subproblem_->last_rank[group]) + 1);
  }
  for (int rank = menu.next_rank; rank < std::ssize(sites); ++rank) {
    const int slot = slot_of_[sites[rank]];
    if (slot == kClosed) continue;
    const double cost = rank < std::ssize(first_costs) ? first_costs[rank] : costs[sites[rank]];
    if (cost > tariff.ceiling) break;
    const double charge = tariff.charge(cost, menu.piece);
    menu.charges.push_back(charge);
    // Where the tariff stays level for good, some open site will charge no more than this one.
    if (slot == kOpen || tariff.is_level_from(menu.piece)) return;
    menu.slots.push_back(slot);
    if (charge > price) {
      menu.next_rank = rank + 1;
      return;
    }
  }
  menu.charges.push_back(kMissing);
}

void Menus::trim(int group) {
  Menu& menu = menus_[group];
  if (!menu.complete()) return;
  while (!menu.slots.empty() && menu.charges[menu.size() - 1] >= menu.charges.back()) {
    menu.slots.pop_back();
    menu.charges.pop_back();
  }
}

}  // namespace domp::lagrangian
