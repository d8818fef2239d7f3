// Clients with the same useful sites at the same costs, merged, and what they pay at a point.
#pragma once

#include <span>
#include <vector>

#include "bnc/monitor.hpp"
#include "domp/problem.hpp"

namespace domp::median {

struct Group {
  int client = 0;   ///< the first member
  double size = 1;  ///< how many people it stands for; any number above 0
  std::vector<int> members = {};
};

/// Once the monitor is stopped, the remaining clients stay on their own.
[[nodiscard]] std::vector<Group> group_clients(const Problem& problem, const bnc::Monitor& monitor);

/// A client with this much of a share counts as served, since the shares are not exact.
inline constexpr double kServed = 0.99;

/// What the clients pay if each fills up from its cheapest shares of the sites; dearest first.
[[nodiscard]] std::vector<Payment> find_payments(const Problem& problem, std::span<const Group> groups,
                                                 std::span<const double> shares);

}  // namespace domp::median
