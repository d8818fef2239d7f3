#include "domp/best_sites.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <random>

namespace domp {
namespace {

/// The largest total of `wanted` rewards among the sets whose members within `mask` are `members`.
double best_total(const std::vector<double>& rewards, int wanted, unsigned mask, unsigned members) {
  double best = -lp::kInfinity;
  for (unsigned set = 0; set < 1U << rewards.size(); ++set) {
    if (std::popcount(set) != wanted || (set & mask) != members) continue;
    double total = 0;
    for (std::size_t site = 0; site < rewards.size(); ++site) total += (set >> site & 1U) * rewards[site];
    best = std::max(best, total);
  }
  return best;
}

TEST(BestSites, TotalAndLossesAgreeWithEnumeration) {
  std::mt19937 random(1);
  BestSites best;
  for (int turn = 0; turn < 300; ++turn) {
    std::vector<double> rewards(2 + random() % 6);
    for (double& reward : rewards) reward = static_cast<double>(random() % 9) - 3;
    const int wanted = 1 + static_cast<int>(random() % (rewards.size() - 1));
    best.choose(rewards, wanted);
    ASSERT_EQ(best.total(), best_total(rewards, wanted, 0, 0));
    for (std::size_t site = 0; site < rewards.size(); ++site) {
      const unsigned bit = 1U << site;
      ASSERT_EQ(best.total() - best.loss_by_opening(rewards[site]), best_total(rewards, wanted, bit, bit));
      ASSERT_EQ(best.total() - best.loss_by_closing(rewards[site]), best_total(rewards, wanted, bit, 0));
    }
  }
}

}  // namespace
}  // namespace domp
