#include <gtest/gtest.h>

#include "support/expect_optimal.hpp"

namespace domp {
namespace {

class CountSpace : public ::testing::TestWithParam<const char*> {};

Options count_options(const char* method, bool heuristic) {
  Options options;
  options.method = method;
  options.threads = 1;
  options.enumeration = false;
  options.heuristic = heuristic ? "grasp" : "none";
  return options;
}

TEST_P(CountSpace, AgreesWithEnumeration) {
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::random_instance(seed, {.most_clients = 12, .most_sites = 11});
    ASSERT_NO_THROW(testing::expect_optimal(instance, count_options(GetParam(), seed % 3 == 0)));
  }
}

TEST_P(CountSpace, AgreesWithEnumerationForWeightsOfAnySign) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::random_instance(seed, {.negative_weights = true});
    ASSERT_NO_THROW(testing::expect_optimal(instance, count_options(GetParam(), seed % 3 == 0)));
  }
}

INSTANTIATE_TEST_SUITE_P(Methods, CountSpace, ::testing::Values("counts", "paths"));

}  // namespace
}  // namespace domp
