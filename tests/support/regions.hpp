// Small problems with random caps and domains, for testing the parts of the count-space methods.
#pragma once

#include <optional>
#include <random>

#include "bnc/domain.hpp"
#include "domp/common/region.hpp"
#include "support/instances.hpp"

namespace domp::testing {

struct CappedCase {
  CappedCase(int seed, bool negative_weights)
      : random(seed),
        instance(random_instance(
            seed, {.most_clients = 10, .most_sites = 8, .negative_weights = negative_weights})),
        problem(instance, monitor),
        solutions(all_solutions(instance)) {
    std::sort(solutions.begin(), solutions.end(),
              [](const auto& a, const auto& b) { return a.objective < b.objective; });
  }

  /// The instance must have a solution. In half of the monotone cases, some clients get a tail.
  Region region() {
    std::vector<double> caps(problem.clients(), kMissing);
    const bool is_capped = problem.is_monotone() && random() % 2 == 0;
    for (int client = 0; is_capped && client < problem.clients(); ++client) {
      const std::span<const int> order = problem.sites_by_cost(client);
      caps[client] = problem.cost(client, order[random() % order.size()]);
    }
    return {problem, caps};
  }

  /// A value that a few of the best solutions do not exceed.
  double cutoff() { return solutions[random() % std::min<std::size_t>(solutions.size(), 5)].objective; }

  /// Makes a few random restrictions that the point satisfies.
  void restrict_around(const std::vector<double>& point, bnc::Domain& domain) {
    for (int turn = 0; turn < 3; ++turn) {
      const int column = static_cast<int>(random() % point.size());
      domain.tighten(column, std::floor(point[column]), std::ceil(point[column]));
    }
  }

  std::mt19937 random;
  bnc::Monitor monitor = bnc::Monitor(1);
  Instance instance;
  Problem problem;
  std::vector<Solution> solutions;  ///< best first
};

}  // namespace domp::testing
