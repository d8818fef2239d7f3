// An instance with what every method derives from it: each client's sites in order, and sums of weights.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "bnc/monitor.hpp"
#include "domp/instance.hpp"
#include "lp/model.hpp"

namespace domp {

/// Immutable, so all threads share one.
class Problem {
 public:
  /// The instance must have at most p sites forced open, and at least p that are not closed. If the monitor
  /// is stopped when this returns, the problem is incomplete, and only objective() and step() may be used.
  Problem(Instance instance, bnc::Monitor& monitor);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] int clients() const { return instance_.clients(); }
  [[nodiscard]] int sites() const { return instance_.sites(); }
  [[nodiscard]] int p() const { return instance_.p(); }
  [[nodiscard]] double pairs() const { return static_cast<double>(clients()) * sites(); }
  [[nodiscard]] double cost(int client, int site) const { return instance_.cost(client, site); }
  [[nodiscard]] SiteState site_state(int site) const { return instance_.site_state(site); }
  /// The number of sites that are not closed.
  [[nodiscard]] int allowed_sites() const { return allowed_sites_; }

  /// The sites that are not closed and can serve the client, by (cost, site).
  [[nodiscard]] std::span<const int> sites_by_cost(int client) const { return orders_[client]; }
  /// The head of that list which holds the client's first open site in every solution: it ends at a site
  /// that is forced open, or where too few sites are left for all p to be among them.
  [[nodiscard]] std::span<const int> useful_sites(int client) const {
    return sites_by_cost(client).first(useful_[client]);
  }
  /// The least and the most that the client pays in a feasible solution. It must have a site.
  [[nodiscard]] double floor(int client) const { return cost(client, useful_sites(client).front()); }
  [[nodiscard]] double ceiling(int client) const { return cost(client, useful_sites(client).back()); }

  [[nodiscard]] std::span<const double> weights() const { return instance_.weights(); }
  /// The sum of the last `count` weights, Λ(count).
  [[nodiscard]] double tail_weight(int count) const { return tail_weights_[count]; }
  /// So many clients pay least_cost() in every solution: p with free self-service, and otherwise 0.
  [[nodiscard]] int constant_positions() const { return constant_positions_; }
  [[nodiscard]] double least_cost() const { return least_cost_; }
  /// The weights of the other positions, which alone decide which solution is best.
  [[nodiscard]] std::span<const double> varying_weights() const {
    return weights().subspan(constant_positions_);
  }
  /// Whether no varying weight is negative, so that a dearer assignment never lowers the objective.
  [[nodiscard]] bool is_monotone() const { return is_monotone_; }

  /// Every objective is a multiple of this, and exact in a double; 0 for real data.
  [[nodiscard]] double step() const { return step_; }
  /// The objective of the sites; kMissing unless they are p, respect the site states and serve everyone.
  [[nodiscard]] double objective(std::span<const int> open_sites) const;
  /// The objective of one cost per client. It sorts them.
  [[nodiscard]] double ordered_sum(std::span<double> costs) const;
  /// A bound from the clients' floors and ceilings alone.
  [[nodiscard]] double simple_bound() const { return extreme_objective(false); }
  /// Likewise, a value that no feasible solution exceeds.
  [[nodiscard]] double worst_objective() const { return extreme_objective(true); }

  /// A model with one binary column per site, within its state, and no row: the start of every formulation.
  [[nodiscard]] lp::Model site_columns() const;
  /// The row that opens p sites.
  [[nodiscard]] lp::Row open_p_sites() const;
  /// Propagates that row: closes the free sites once p are open, and opens them if all are needed.
  void propagate_p(bnc::Domain& domain) const;

 private:
  /// What one pass over a client's costs finds.
  struct RowSummary;
  RowSummary sort_sites(int client);
  void find_constant_positions();
  [[nodiscard]] double extreme_objective(bool worst) const;

  Instance instance_;
  std::vector<std::vector<int>> orders_;
  std::vector<int> useful_;
  std::vector<double> tail_weights_;
  double least_cost_ = kMissing;
  double step_ = 0;
  int allowed_sites_ = 0;
  int constant_positions_ = 0;
  bool is_monotone_ = false;
};

}  // namespace domp
