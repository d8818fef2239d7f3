// What is known about the solutions that are still wanted. It outlives each model that is built from it.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "domp/problem.hpp"

namespace domp {

/// A cost that a client may pay, and the sites [first, end) of its sites_by_cost() that have it.
///
/// A *tail* stands for all the client's sites from `first` on, at the cheapest of their costs, and needs none
/// of them open. It makes the model that of an instance with capped costs. With no negative weight that
/// instance is a relaxation, and all counts are counts of its costs.
struct Choice {
  double cost = 0;
  int first = 0;
  int end = 0;
  bool is_tail = false;
};

/// Bounds on N(t), the number of clients that pay more than t, for t in each band [edges[h], edges[h + 1]).
/// N is the number of clients below the first edge, and 0 from the last one on.
struct Corridor {
  int clients = 0;
  std::vector<double> edges;
  std::vector<int> least;
  std::vector<int> most;

  /// A lower bound on N(t).
  [[nodiscard]] int least_at(double t) const;
  /// An upper bound on the number of clients that pay t or more.
  [[nodiscard]] int most_reaching(double t) const;
};

struct Region {
  std::vector<SiteState> sites;
  std::vector<std::vector<Choice>> choices;  ///< per client, cheapest first
  Corridor corridor;

  Region() = default;
  /// Each client pays its first choice or more; what lies at or above its cap becomes its tail.
  Region(const Problem& problem, std::span<const double> caps);

  /// Raises the caps of the clients that still have a tail, and widens the corridor to match. What lies above
  /// `limits[client]` is dropped, so that must be too dear for any solution that is still wanted.
  void raise_caps(const Problem& problem, std::span<const double> caps, std::span<const double> limits);

  /// The distinct costs of all choices, ascending; at least one.
  [[nodiscard]] std::vector<double> levels() const;

  /// Appends the client's choices from its place `first` on, up to the cost `limit`; from `cap` on they are a
  /// tail.
  void add_choices(const Problem& problem, int client, int first, double cap, double limit);
};

/// A region with the multipliers of a p-median bound over it, from which another method can start.
struct PricedRegion : Region {
  std::vector<double> prices;            ///< per client
  std::function<double(double)> charge;  ///< of each cost, under that bound's transform
  double gap = 0;                        ///< between that bound and the cutoff
};

}  // namespace domp
