// An instance with what every method derives from it: each client's sites in order, and sums of weights.
#pragma once

#include <cassert>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "bnc/monitor.hpp"
#include "domp/instance.hpp"
#include "domp/lambda.hpp"
#include "domp/site_orders.hpp"
#include "lp/model.hpp"

namespace domp {

/// All threads share one. Its clients are those of the given instance whose demand is not 0.
class Problem {
 public:
  /// The instance must have at most p sites forced open, and at least p that are not closed.
  Problem(Instance instance, bnc::Monitor& monitor);

  /// False if the monitor was stopped before the lists were made. Only objective() and step() then work.
  [[nodiscard]] bool is_complete() const { return is_complete_; }

  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// The instance with all its clients, and the number that a client has there.
  [[nodiscard]] const Instance& given() const { return given_; }
  [[nodiscard]] int given_client(int client) const;
  [[nodiscard]] int clients() const { return instance_.clients(); }
  [[nodiscard]] int sites() const { return instance_.sites(); }
  [[nodiscard]] int p() const { return instance_.p(); }
  [[nodiscard]] double pairs() const { return static_cast<double>(clients()) * sites(); }
  [[nodiscard]] double cost(int client, int site) const { return instance_.cost(client, site); }
  [[nodiscard]] SiteState site_state(int site) const { return instance_.site_state(site); }
  /// The number of sites that are not closed.
  [[nodiscard]] int allowed_sites() const { return allowed_sites_; }

  /// The sites that are not closed and can serve the client, cheapest first. Equal costs of a matrix or of
  /// listed pairs go by site.
  [[nodiscard]] SiteOrder order(int client) const { return {orders_, client, orders_.length(client)}; }
  /// A head of that list which holds the client's first open site in every solution: it ends where too few
  /// sites are left for all p to be among them, or sooner at a site that is forced open.
  [[nodiscard]] SiteOrder useful_order(int client) const { return {orders_, client, useful_[client]}; }
  /// The same two, listed in full. Only a method that needs all pairs may ask that of many clients.
  [[nodiscard]] std::span<const int> sites_by_cost(int client) const {
    return order(client).first(orders_.length(client));
  }
  [[nodiscard]] std::span<const int> useful_sites(int client) const {
    return order(client).first(useful_[client]);
  }
  /// Whether they are so from the start, as the costs are held in memory.
  [[nodiscard]] bool has_full_lists() const { return as_computed(instance_.source()) == nullptr; }
  /// Whether cost() is fast enough for a loop over the clients. In a large graph each call is a search.
  [[nodiscard]] bool has_quick_costs() const { return has_full_lists() || instance_.source().is_quick(); }
  /// The least that the client pays in a feasible solution, and a cost that it never exceeds. It must have a
  /// site.
  [[nodiscard]] double floor(int client) const { return order(client).cost(0); }
  [[nodiscard]] double ceiling(int client) const { return ceilings_[client]; }
  [[nodiscard]] double least_cost() const { return least_cost_; }

  [[nodiscard]] bool has_demands() const { return instance_.has_demands(); }
  /// The people of a client: above 0, and 1 without demands. Every sum of them is exact.
  [[nodiscard]] double demand(int client) const { return demands_[client]; }
  [[nodiscard]] std::span<const double> demands() const { return demands_; }
  [[nodiscard]] double least_demand() const { return least_demand_; }
  [[nodiscard]] bool has_whole_demands() const { return has_whole_demands_; }
  [[nodiscard]] double people() const { return lambda_.population(); }
  /// The weights over the people, with or without demands.
  [[nodiscard]] const Lambda& lambda() const { return lambda_; }
  /// No more people ever pay above least_cost(). With free self-service, the open sites' own do not.
  [[nodiscard]] double varying_people() const { return varying_people_; }
  /// Their weights, which alone decide which solution is best; nothing if there are no such people.
  [[nodiscard]] const std::optional<Lambda>& varying_lambda() const { return varying_lambda_; }
  /// Whether the objective is a constant plus a multiple >= 0 of the largest cost.
  [[nodiscard]] bool is_center() const;

  // The weights by position, for a problem without demands.
  [[nodiscard]] std::span<const double> weights() const {
    assert(!has_demands());
    return instance_.weights();
  }
  /// The sum of the last `count` weights, Λ(count).
  [[nodiscard]] double tail_weight(int count) const { return tail_weights_[count]; }
  /// So many clients pay least_cost() in every solution: p with free self-service, and otherwise 0.
  [[nodiscard]] int constant_positions() const { return constant_positions_; }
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
  /// What each client pays at these distinct sites, of which none is closed.
  [[nodiscard]] std::vector<double> costs_at(std::span<const int> open_sites) const;
  /// The objective of one cost per client. It may sort them.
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
  /// Returns the greatest common divisor of the weights, or 0 if the objective of whole costs may not be
  /// whole.
  double sum_weights();
  void find_constant_positions();
  [[nodiscard]] double extreme_objective(bool worst) const;

  Instance given_;
  Instance instance_;
  std::vector<double> demands_;
  Lambda lambda_;
  std::optional<Lambda> varying_lambda_;
  SiteOrders orders_;
  std::vector<double> ceilings_;
  std::vector<int> useful_;
  std::vector<double> tail_weights_;
  double least_cost_ = kMissing;
  double least_demand_;
  double varying_people_;
  double step_ = 0;
  int allowed_sites_ = 0;
  int constant_positions_ = 0;
  bool has_whole_demands_;
  bool is_monotone_ = false;
  bool is_complete_ = false;
};

}  // namespace domp
