// The instances of the micro-benchmarks.
#pragma once

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "bnc/monitor.hpp"
#include "domp/problem.hpp"

namespace domp::micro {

/// A problem of the paper's kind with p = n / 4, the same in every run.
struct Planar {
  explicit Planar(int n) : problem(instance(n), monitor) {}

  bnc::Monitor monitor{1};
  Problem problem;

 private:
  static Instance instance(int n) {
    std::mt19937 random(1);
    std::vector<double> x(n);
    std::vector<double> y(n);
    std::vector<double> weights(n);
    for (int point = 0; point < n; ++point) {
      x[point] = random() % 400;
      y[point] = random() % 400;
      weights[point] = std::max<int>(n / 4, 1) + random() % (n - n / 4);
    }
    std::vector<double> costs;
    for (int from = 0; from < n; ++from) {
      for (int to = 0; to < n; ++to)
        costs.push_back(std::max(1.0, std::round(std::hypot(x[from] - x[to], y[from] - y[to]))));
    }
    Instance made(n, n, costs, n / 4);
    made.set_weights(weights);
    return made;
  }
};

}  // namespace domp::micro
