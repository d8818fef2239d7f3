// Each pricer against enumeration of its patterns.
#include "domp/three_index/pricers.hpp"

#include <algorithm>
#include <numeric>

#include "domp/three_index/small_case.hpp"

namespace domp::three_index {
namespace {

constexpr testing::Variety kPricedVariety = {.most_clients = 5, .most_sites = 5};

struct Priced {
  bnc::Domain domain;
  lp::Proof before;
  lp::Proof after;
  std::vector<bnc::Pattern> patterns;

  Priced(SmallCase& small, const bnc::Pricer& pricer) : domain(small.some_domain()), before{0, {}} {
    for (int column = 0; column < domain.columns(); ++column)
      before.reduced_costs.push_back(small.between(-1, 2));
    after = before;
    pricer.price(domain, after, patterns);
  }

  [[nodiscard]] double cost(const bnc::Pattern& pattern) const {
    double sum = 0;
    for (const int column : pattern) sum += before.reduced_costs[column];
    return sum;
  }
  [[nodiscard]] double bound() const { return after.bound(domain.lower(), domain.upper()); }
};

/// Appends the pattern, and all that extend it from the position on.
void enumerate_patterns(const Layout& layout, const bnc::Domain& domain, const bnc::Pattern& pattern,
                        int position, std::vector<bnc::Pattern>& all) {
  all.push_back(pattern);
  for (; position < layout.positions(); ++position) {
    for (int column = layout.begin(position); column < layout.end(position); ++column) {
      const bool rises = pattern.size() == 1 || layout.rank(column) > layout.rank(pattern.back());
      if (layout.pair(column).site != pattern.front() || domain.upper(column) == 0 || !rises) continue;
      bnc::Pattern longer = pattern;
      longer.push_back(column);
      enumerate_patterns(layout, domain, longer, position + 1, all);
    }
  }
}

TEST(SitePricer, FindsEachSitesCheapestPatternAndTheLagrangianBound) {
  for_small_cases(200, kPricedVariety, [](SmallCase& small) {
    const Priced priced(small, *make_site_pricer(small.layout));
    std::vector<double> free_costs;
    double bound = 0;
    int wanted = small.problem.p();
    for (const bnc::Pattern& pattern : priced.patterns) {
      std::vector<bnc::Pattern> all;
      enumerate_patterns(*small.layout, priced.domain, {pattern.front()}, 0, all);
      EXPECT_NE(std::find(all.begin(), all.end(), pattern), all.end());
      for (const bnc::Pattern& other : all) EXPECT_LE(priced.cost(pattern), priced.cost(other) + 1e-12);
      if (priced.domain.lower(pattern.front()) == 0) {
        free_costs.push_back(priced.cost(pattern));
      } else {
        bound += priced.cost(pattern);
        --wanted;
      }
    }
    const std::span<const double> upper = priced.domain.upper().first(small.layout->sites());
    EXPECT_EQ(std::ssize(priced.patterns), std::count(upper.begin(), upper.end(), 1.0));
    std::sort(free_costs.begin(), free_costs.end());
    // Columns that are fixed to 1 can only add to it.
    EXPECT_GE(priced.bound(), std::accumulate(free_costs.begin(), free_costs.begin() + wanted, bound) - 1e-9);
  });
}

TEST(ColumnPricer, FindsEachPositionsCheapestColumnAndTheLagrangianBound) {
  for_small_cases(200, kPricedVariety, [](SmallCase& small) {
    const Layout& layout = *small.layout;
    const Priced priced(small, *make_column_pricer(small.layout));
    for (const bnc::Pattern& pattern : priced.patterns) {
      EXPECT_TRUE(pattern.size() == 1 && priced.cost(pattern) < 0 &&
                  priced.domain.upper(pattern.front()) > 0);
    }
    double bound = 0;
    for (int site = 0; site < layout.sites(); ++site) {
      bound += std::min(priced.cost({site}) * priced.domain.lower(site),
                        priced.cost({site}) * priced.domain.upper(site));
    }
    for (int position = 0; position < layout.positions(); ++position) {
      bnc::Pattern best;
      for (int column = layout.begin(position); column < layout.end(position); ++column) {
        if (priced.domain.upper(column) > 0 && (best.empty() || priced.cost({column}) < priced.cost(best)))
          best = {column};
      }
      EXPECT_EQ(std::count(priced.patterns.begin(), priced.patterns.end(), best),
                priced.cost(best) < 0 ? 1 : 0);
      bound += priced.cost(best);
    }
    EXPECT_GE(priced.bound(), bound - 1e-9);
  });
}

TEST(Pricers, RewriteTheProofWithoutRaisingAnySolutionAndDecomposeItsPoint) {
  for_small_cases(200, kPricedVariety, [](SmallCase& small) {
    for (const auto& pricer : {make_column_pricer(small.layout), make_site_pricer(small.layout)}) {
      const Priced priced(small, *pricer);
      for (const Solution& solution : small.solutions) {
        const std::vector<double> point = small.point(solution);
        // In a box of one point, a proof's bound is its value there.
        EXPECT_TRUE(!priced.domain.contains(point) ||
                    priced.after.bound(point, point) <= priced.before.bound(point, point) + 1e-12);
        std::vector<double> sum(point.size(), 0.0);
        for (const bnc::Pattern& pattern : pricer->decompose(point)) {
          for (const int column : pattern) sum[column] += 1;
        }
        EXPECT_TRUE(std::equal(sum.begin() + small.layout->sites(), sum.end(),
                               point.begin() + small.layout->sites()));
      }
    }
  });
}

}  // namespace
}  // namespace domp::three_index
