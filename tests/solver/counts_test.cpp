#include <gtest/gtest.h>

#include "support/expect_optimal.hpp"

namespace domp {
namespace {

Options count_options(bool heuristic) {
  Options options;
  options.method = "counts";
  options.threads = 1;
  options.enumeration = false;
  options.heuristic = heuristic ? "grasp" : "none";
  return options;
}

TEST(Counts, AgreesWithEnumeration) {
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::random_instance(seed, {.most_clients = 12, .most_sites = 11});
    ASSERT_NO_THROW(testing::expect_optimal(instance, count_options(seed % 3 == 0)));
  }
}

TEST(Counts, AgreesWithEnumerationForWeightsOfAnySign) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::random_instance(seed, {.negative_weights = true});
    ASSERT_NO_THROW(testing::expect_optimal(instance, count_options(seed % 3 == 0)));
  }
}

}  // namespace
}  // namespace domp
