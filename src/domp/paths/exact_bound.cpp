#include "domp/paths/exact_bound.hpp"

#include <algorithm>
#include <cmath>

#include "domp/margins.hpp"

namespace domp::paths {

ExactBound::ExactBound(const PathModel& model, const Chain& chain, const Multipliers& multipliers,
                       double cutoff, CheapestPaths& paths)
    : model_(model),
      chain_(chain),
      paths_(paths),
      cutoff_(cutoff),
      prices_(chain.prices(multipliers)),
      rewards_(chain.rewards(multipliers)) {
  paths.solve(chain, model.weights_from_top(), prices_);
  best_.choose(rewards_, chain.sites_to_open);
  rest_ = model.base() - rounding_margin(multipliers);
  for (const int client : chain.open_clients) rest_ += multipliers.clients[client];
  for (const int site : best_.chosen()) rest_ -= rewards_[site];
}

/// Rounding is monotone, so a computed minimum is at most the computed sum along a solution's own path. That
/// sum, and those of the rewards, have a few terms per client and site, and these are their sizes.
double ExactBound::rounding_margin(const Multipliers& multipliers) const {
  const Problem& problem = model_.problem();
  double size = std::abs(model_.base());
  for (const int client : chain_.open_clients) size += 3 * std::abs(multipliers.clients[client]);
  for (const Link& link : chain_.step_links)
    size += 2 * std::abs(multipliers.choices[chain_.steps[link.from].choice]);
  double total_weight = 0;
  for (const double weight : problem.varying_weights()) total_weight += std::abs(weight);
  const double weighted_costs = total_weight * (model_.edges().back() - model_.edges().front());
  // With no negative term, the terms of a wanted solution sum to no more than the cutoff allows.
  size +=
      problem.is_monotone() ? std::min(weighted_costs, std::abs(cutoff_ - model_.base())) : weighted_costs;
  return rounding_error(2 * problem.clients() + problem.p() + 8, size);
}

std::vector<int> ExactBound::best_sites() const {
  std::vector<int> sites;
  for (const int site : best_.chosen()) sites.push_back(chain_.free_sites[site]);
  return sites;
}

void ExactBound::fix(bnc::Domain& domain) const {
  const double limit = cutoff_ - rest_;
  const double room = cutoff_ - value();
  for (std::size_t site = 0; site < rewards_.size(); ++site) {
    if (best_.loss_by_opening(rewards_[site]) > room) domain.fix(chain_.free_sites[site], 0);
    if (best_.loss_by_closing(rewards_[site]) > room) domain.fix(chain_.free_sites[site], 1);
  }

  // A step with a site row also needs one of its sites, and the path and the sites are separate terms.
  std::vector<double> opening(chain_.size(), lp::kInfinity);
  for (const Link& link : chain_.step_links) {
    opening[link.from] = std::min(opening[link.from], best_.loss_by_opening(rewards_[link.site]));
  }
  const CheapestPaths::Detours detours = paths_.detours(limit);
  for (int index = 0; index < chain_.size(); ++index) {
    const Step& step = chain_.steps[index];
    const int column = model_.choices()[step.choice].column;
    if (detours.taking[index] + (step.site_row == SiteRow::kNone ? 0 : opening[index]) > limit)
      domain.fix(column, 0);
    if (detours.skipping[index] > limit) domain.fix(column, 1);
  }
  for (int band = 0; band < model_.band_count(); ++band) {
    const Row& row = detours.rows[chain_.row_of_band[band]];
    domain.tighten(model_.count_column(band), row.least, row.most);
  }
}

}  // namespace domp::paths
