// A seeded small problem with all its solutions, for the tests of the three-index model.
#pragma once

#include <functional>
#include <memory>
#include <random>
#include <vector>

#include <gtest/gtest.h>

#include "domp/three_index/windows.hpp"
#include "support/instances.hpp"

namespace domp::three_index {

struct SmallCase {
  const Problem& problem;
  const bnc::Monitor& monitor;
  std::vector<Solution> solutions;       ///< not empty
  std::shared_ptr<const Layout> layout;  ///< with no preprocessing
  std::mt19937_64 random;

  int below(int limit) { return static_cast<int>(random() % limit); }
  double between(double least, double most) { return std::uniform_real_distribution(least, most)(random); }
  double some_objective() { return solutions[below(static_cast<int>(solutions.size()))].objective; }
  [[nodiscard]] std::vector<double> point(const Solution& solution) const {
    return layout->encode(solution.open_sites).value();
  }

  /// Fixes a few columns, in a way that keeps one solution in the domain.
  bnc::Domain some_domain() {
    bnc::Domain domain(layout->make_columns());
    const std::vector<double> kept = point(solutions[below(static_cast<int>(solutions.size()))]);
    const int one_in = 2 + below(12);
    for (int column = 0; column < layout->columns(); ++column) {
      if (below(one_in) == 0) domain.fix(column, kept[column]);
    }
    return domain;
  }
};

/// Skips the seeds whose instance is infeasible.
inline void for_small_cases(int seeds, const testing::Variety& variety,
                            const std::function<void(SmallCase&)>& check) {
  bnc::Monitor monitor(1);
  for (int seed = 0; seed < seeds && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem(testing::random_instance(seed, variety), monitor);
    std::vector<Solution> solutions = testing::all_solutions(problem.instance());
    if (solutions.empty()) continue;
    SmallCase small = {problem, monitor, std::move(solutions),
                       std::make_shared<const Layout>(Windows(problem, PairSet::kAll).layout()),
                       std::mt19937_64(seed)};
    check(small);
  }
}

}  // namespace domp::three_index
