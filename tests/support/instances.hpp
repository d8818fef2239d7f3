// Seeded small instances, and enumeration as the oracle for them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <random>
#include <vector>

#include "domp/instance.hpp"

namespace domp::testing {

/// What a random instance may have. Each allowed feature appears in some seeds only.
struct Variety {
  int most_clients = 9;
  int most_sites = 9;
  bool negative_weights = false;
  bool real_data = true;
  bool missing_pairs = true;
  bool forced_sites = true;
};

class InstanceMaker {
 public:
  InstanceMaker(std::uint64_t seed, const Variety& variety) : random_(seed), variety_(variety) {}

  Instance make() {
    const int sites = between(2, variety_.most_sites);
    const int clients =
        one_in(2) ? std::min(sites, variety_.most_clients) : between(1, variety_.most_clients);
    real_ = variety_.real_data && one_in(3);
    std::vector<double> matrix = costs(clients, sites);
    Instance instance(clients, sites, std::move(matrix), between(1, one_in(4) ? sites : (sites + 1) / 2));
    instance.set_weights(weights(clients));
    if (variety_.forced_sites && one_in(4)) {
      const int site = between(0, sites - 1);
      if (one_in(2)) instance.set_site_state(site, SiteState::kOpen);
      if (one_in(2) && instance.p() < sites) instance.set_site_state((site + 1) % sites, SiteState::kClosed);
    }
    return instance;
  }

 private:
  int between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }
  bool one_in(int cases) { return between(1, cases) == 1; }
  double unit() { return static_cast<double>(random_() >> 11U) * 0x1p-53; }
  [[nodiscard]] double rounded(double value) const { return real_ ? value : std::round(value); }

  std::vector<double> costs(int clients, int sites) {
    const double top = std::vector<double>{2, 10, 100, 1e6}[between(0, 3)];
    const bool planar = one_in(2);
    const bool self_service = one_in(2);
    const bool sparse = variety_.missing_pairs && one_in(4);
    const double shift = one_in(8) ? -top / 2 : 0;
    std::vector<double> x(clients + sites);
    std::vector<double> y(clients + sites);
    for (double& value : x) value = unit();
    for (double& value : y) value = unit();
    std::vector<double> matrix;
    for (int client = 0; client < clients; ++client) {
      for (int site = 0; site < sites; ++site) {
        const int place = self_service ? site : clients + site;
        double cost = planar ? std::hypot(x[client] - x[place], y[client] - y[place]) : unit();
        if (self_service && client == site) cost = 0;
        matrix.push_back(sparse && one_in(4) ? kMissing : rounded(cost * top + shift));
      }
    }
    return matrix;
  }

  std::vector<double> weights(int clients) {
    const double top = std::vector<double>{1, 20, 1000}[between(0, 2)];
    std::vector<double> values(clients);
    for (double& value : values) value = rounded(top * (variety_.negative_weights ? 2 * unit() - 1 : unit()));
    if (one_in(6)) std::sort(values.begin(), values.end());
    return values;
  }

  std::mt19937_64 random_;
  Variety variety_;
  bool real_ = false;
};

inline Instance random_instance(std::uint64_t seed, const Variety& variety = {}) {
  return InstanceMaker(seed, variety).make();
}

/// Every feasible solution, evaluated from the definition.
inline std::vector<Solution> all_solutions(const Instance& instance) {
  std::vector<Solution> solutions;
  std::vector<char> is_open(instance.sites(), 0);
  std::fill_n(is_open.begin(), instance.p(), 1);
  do {
    std::vector<int> open;
    bool allowed = true;
    for (int site = 0; site < instance.sites(); ++site) {
      if (is_open[site] != 0) open.push_back(site);
      allowed &= instance.site_state(site) != (is_open[site] != 0 ? SiteState::kClosed : SiteState::kOpen);
    }
    if (!allowed) continue;
    Solution solution = evaluate(instance, open);
    if (solution.objective != kMissing) solutions.push_back(std::move(solution));
  } while (std::prev_permutation(is_open.begin(), is_open.end()));
  return solutions;
}

/// Its objective is kMissing if the instance is infeasible.
inline Solution best_solution(const Instance& instance) {
  Solution best;
  for (Solution& solution : all_solutions(instance)) {
    if (solution.objective < best.objective) best = std::move(solution);
  }
  return best;
}

/// The sites of a best solution among those that are worse than the optimum; empty if there is none.
inline std::vector<int> second_best_sites(const std::vector<Solution>& solutions, double optimum) {
  const Solution* second = nullptr;
  for (const Solution& solution : solutions) {
    if (solution.objective > optimum && (second == nullptr || solution.objective < second->objective))
      second = &solution;
  }
  return second != nullptr ? second->open_sites : std::vector<int>();
}

}  // namespace domp::testing
