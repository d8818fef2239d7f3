// Algorithm 1 and the pool, against the definition of the strong order constraints.
#include "domp/three_index/separation.hpp"

#include <algorithm>

#include "domp/three_index/order_rows.hpp"
#include "domp/three_index/small_case.hpp"

namespace domp::three_index {
namespace {

constexpr testing::Variety kUpToFive = {.most_clients = 5, .most_sites = 5};

/// Each position's columns add up to 1.
std::vector<double> spread_point(const Layout& layout, SmallCase& small, int parts) {
  std::vector<double> point(layout.columns(), 0.0);
  for (int position = 0; position < layout.positions(); ++position) {
    for (int part = 0; part < parts; ++part) {
      point[layout.begin(position) + small.below(layout.end(position) - layout.begin(position))] +=
          1.0 / parts;
    }
  }
  return point;
}

/// As the paper writes it.
double left_side(const Layout& layout, bnc::Point point, int position, int rank) {
  double sum = 0;
  for (int column = layout.begin(position); column < layout.end(position); ++column) {
    if (layout.rank(column) <= rank) sum += point[column];
  }
  for (int column = layout.begin(position - 1); column < layout.end(position - 1); ++column) {
    if (layout.rank(column) >= rank) sum += point[column];
  }
  return sum;
}

/// The violations of the SOC that are above `violation`, descending; at most one per position if asked.
std::vector<double> violations_by_definition(const Layout& layout, bnc::Point point, double violation,
                                             bool most_violated) {
  std::vector<double> found;
  for (int position = 1; position < layout.positions(); ++position) {
    if (!needs_order(layout, position)) continue;
    std::vector<double> sides;
    for (int column = layout.begin(position); column < layout.end(position); ++column) {
      sides.push_back(left_side(layout, point, position, layout.rank(column)));
    }
    if (most_violated) {
      // The ranks without a column here count too: none of them may be more violated.
      sides = {0};
      for (int rank = 0; rank < layout.ranks(); ++rank)
        sides[0] = std::max(sides[0], left_side(layout, point, position, rank));
    }
    for (const double side : sides) {
      if (side > violation) found.push_back(side - 1);
    }
  }
  std::sort(found.rbegin(), found.rend());
  return found;
}

std::vector<lp::Row> separated(const bnc::Separator& separator, const Layout& layout, bnc::Point point,
                               bool most_violated) {
  const bnc::Domain domain(layout.make_columns());
  std::vector<lp::Row> cuts;
  separator.separate({point, domain, 0, most_violated}, cuts);
  return cuts;
}

TEST(StrongOrderSeparation, FindsExactlyTheViolatedConstraintsOfTheDefinition) {
  std::size_t found = 0;
  for_small_cases(150, kUpToFive, [&](SmallCase& small) {
    const auto thinned = std::make_shared<const Layout>(small.layout->restricted_to(small.some_domain()));
    const auto layout = small.below(2) == 0 ? small.layout : thinned;
    const std::vector<double> point = spread_point(*layout, small, 1 << small.below(4));
    const SeparationSettings settings = {.violation = std::vector{1.0, 1.1, 1.3, 2 - 1e-9}[small.below(4)]};
    for (const auto& separator :
         {make_running_separator(layout, settings), make_pool_separator(layout, settings, nullptr)}) {
      for (const bool most_violated : {false, true}) {
        std::vector<double> violations;
        for (const lp::Row& cut : separated(*separator, *layout, point, most_violated)) {
          violations.push_back(cut.violation(point));
        }
        EXPECT_EQ(violations, violations_by_definition(*layout, point, settings.violation, most_violated));
        found += violations.size();
      }
    }
  });
  EXPECT_GT(found, 500U);
}

TEST(StrongOrderSeparation, StopsARoundAtItsNonzeros) {
  for_small_cases(40, kUpToFive, [](SmallCase& small) {
    const std::vector<double> point = spread_point(*small.layout, small, 2);
    const std::vector<double> all = violations_by_definition(*small.layout, point, 1, false);
    const auto cuts =
        separated(*make_running_separator(small.layout, {.most_nonzeros = 1}), *small.layout, point, false);
    ASSERT_EQ(cuts.size(), all.empty() ? 0U : 1U);
    EXPECT_TRUE(all.empty() || cuts.front().violation(point) == all.front());
  });
}

TEST(OrderRows, EveryFormOfAStrongRowHasTheViolationOfTheDefinition) {
  for_small_cases(60, kUpToFive, [](SmallCase& small) {
    const Layout& layout = *small.layout;
    const std::vector<double> point = spread_point(layout, small, 8);
    const bnc::Domain domain = small.some_domain();
    for (int position = 1; position < layout.positions(); ++position) {
      double sum = 0;
      for (int column = layout.begin(position); column < layout.end(position); ++column) {
        const double violation = left_side(layout, point, position, layout.rank(column)) - 1;
        EXPECT_EQ(strong_row(layout, position, column, RowForm::kPacking).violation(point), violation);
        EXPECT_EQ(strong_row(layout, position, column, RowForm::kSparsest).violation(point), violation);
        EXPECT_EQ(strong_row(layout, position, column, RowForm::kSparsest, &domain).violation(point),
                  violation);
        sum += violation;
      }
      EXPECT_EQ(weak_row(layout, position).violation(point), sum);
    }
  });
}

}  // namespace
}  // namespace domp::three_index
