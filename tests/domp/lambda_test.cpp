#include "domp/lambda.hpp"

#include <gmock/gmock.h>

#include "domp/common/tail_curve.hpp"
#include "domp/error.hpp"
#include "domp/population.hpp"
#include "support/demands.hpp"

namespace domp {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Lambda, SharesAndTheNamesForPeopleGiveTheirVectors) {
  EXPECT_THAT(make_weights("centrum:40%", 5), ElementsAre(0, 0, 0, 1, 1));
  EXPECT_THAT(make_weights("centrum:41%", 5), ElementsAre(0, 0, 1, 1, 1));
  EXPECT_THAT(make_weights("anticentrum:1%", 3), ElementsAre(1, 0, 0));
  EXPECT_THAT(make_weights("trimmed:0:25%", 4), ElementsAre(1, 1, 1, 0));
  EXPECT_THAT(make_weights("percentile:50", 5), ElementsAre(0, 0, 1, 0, 0));
  EXPECT_THAT(make_weights("percentile:50%", 4), ElementsAre(0, 1, 0, 0));
  EXPECT_THAT(make_weights("percentile:100", 2), ElementsAre(0, 1));
  EXPECT_THAT(make_weights("rising", 3), ElementsAre(1, 2, 3));
  EXPECT_THAT(make_weights("falling", 3), ElementsAre(3, 2, 1));
  EXPECT_THAT(make_weights("gini", 4), ElementsAre(-3, -1, 1, 3));
  // In doubles, 1.1% of 1000 is a little more than 11.
  EXPECT_EQ(Lambda::named("centrum:1.1%", 1000)(1000), 11);
  for (const char* spec : {"centrum:0%", "centrum:101%", "centrum:%", "trimmed:60%:60%", "percentile",
                           "percentile:0", "percentile:-5", "gini:1", "centdian:5%", "cycle:1e200"})
    EXPECT_THROW((void)make_weights(spec, 10), InputError) << spec;
}

TEST(Lambda, IsTheInterpolatedSumOfTheListedWeights) {
  for (const std::string& name : testing::kNamedWeights) {
    SCOPED_TRACE(name);
    const Lambda lambda = Lambda::named(name, 23);
    const std::vector<double> weights = make_weights(name, 23);
    double sum = 0;
    double size = 0;
    for (int count = 0; count < 23; ++count) {
      const double weight = weights[22 - count];
      EXPECT_EQ(lambda(count + 0.25), sum + weight / 4);
      EXPECT_EQ(lambda(count + 1), sum += weight);
      size += std::abs(weight);
      for (int end = count + 1; end <= 23; end += 2) {
        const auto [least, most] = std::minmax_element(weights.rbegin() + count, weights.rbegin() + end);
        EXPECT_EQ(lambda.weight_range(count + 0.5, end), std::pair(*least, *most)) << count << " to " << end;
      }
    }
    EXPECT_GE(lambda.size(), size);
    EXPECT_LE(lambda.size(), name == "gini" ? 2 * size : size);
  }
}

TEST(Lambda, NeedsFewPiecesForAnyPopulation) {
  for (const std::string& name : testing::kNamedWeights)
    EXPECT_LE(Lambda::named(name, 1e15).pieces().size(), 3);
  EXPECT_EQ(Lambda::named("rising", 5e7)(5e7), 5e7 * (5e7 + 1) / 2);
  EXPECT_EQ(Lambda::named("gini", 5e7)(1e7), 1e7 * 4e7);
  EXPECT_EQ(Lambda::named("cycle:1:2:4", 1e15)(3e14 + 2), 7e14 + 6);
}

TEST(TailCurve, RunsJustBelowLambdaWithFewVertices) {
  bnc::Monitor monitor(1);
  std::mt19937_64 random(1);
  for (const double people : {0.7, 2.5, 300.0, 1025.5, 2049.0, 4097.0, 5e7, 123456789.25}) {
    for (const char* name : {"rising", "falling", "gini", "cycle:0:3:1", "cycle:5:-7:1:0", "centrum:10%"}) {
      SCOPED_TRACE(name + (" for " + std::to_string(people)));
      Instance instance(2, 2, {1, 5, 2, 7}, 1);
      instance.set_demands({people / 4, people * 3 / 4});
      instance.set_lambda(name);
      const Problem problem(instance, monitor);
      const TailCurve curve(problem);
      const Lambda& lambda = problem.lambda();
      ASSERT_EQ(curve.vertices().back().count, problem.people());
      EXPECT_LT(curve.vertices().size(), 1100);
      const double rounding = 1e-14 * lambda.size();
      const double loss = people < 1000 ? rounding : lambda.repeats() ? 8 : 2e-6 * lambda.size();
      std::vector<double> counts;
      for (const TailCurve::Vertex& vertex : curve.vertices()) counts.push_back(vertex.count);
      for (int draw = 0; draw < 500; ++draw)
        counts.push_back(people * static_cast<double>(random() % 99991) / 99990);
      for (const double count : counts) {
        const double own = std::min(count, problem.people());
        ASSERT_LE(curve(own), lambda(own) + rounding) << own;
        ASSERT_GE(curve(own), lambda(own) - loss) << own;
      }
    }
  }
}

TEST(Demands, AddUpExactlyInAnyOrder) {
  std::vector<double> people = summable(std::vector<double>(30, 0.1));
  EXPECT_EQ(std::accumulate(people.begin(), people.end(), 0.0), 3);
  const std::vector<double> demands = {0.7, 5, 1e-30, 0, 1234.567, 1.0 / 3};
  people = summable(demands);
  EXPECT_EQ(people[1], 5);
  EXPECT_GT(people[2], 0);
  EXPECT_EQ(people[3], 0);
  for (std::size_t client = 0; client < people.size(); ++client)
    EXPECT_NEAR(people[client], demands[client], 1e-12);
  std::sort(people.begin(), people.end());
  const double total = std::accumulate(people.begin(), people.end(), 0.0);
  while (std::next_permutation(people.begin(), people.end()))
    ASSERT_EQ(std::accumulate(people.begin(), people.end(), 0.0), total);
}

TEST(Demands, BadOnesAreRefusedAndChangeNothing) {
  Instance instance(2, 1, {3, 5}, 1);
  instance.set_demands({4, 6});
  instance.set_lambda("centrum:7");
  const auto refuses = [&](const std::vector<double>& demands, const char* cause) {
    EXPECT_THAT([&] { instance.set_demands(demands); }, ThrowsMessage<InputError>(HasSubstr(cause)));
    EXPECT_EQ(evaluate(instance, std::vector{0}).objective, 6 * 5 + 3);
  };
  refuses({1}, "2 clients need 2 demands");
  refuses({1, -1}, "demand 2 is -1");
  refuses({NAN, 1}, "demand 1 is nan");
  refuses({0, 0}, "add up to 0");
  refuses({1e308, 1e308}, "add up to inf");
  refuses({1, 2}, "7 is not a whole number between 1 and");
  refuses({}, "7 is not a whole number between 1 and");
  EXPECT_THROW(instance.set_weights({}), InputError);
}

TEST(Demands, WeightsFollowThemInEitherOrder) {
  Instance instance(2, 1, {3, 5}, 1);
  const auto objective = [&] { return evaluate(instance, std::vector{0}).objective; };
  instance.set_lambda("centrum:50%");
  instance.set_demands({8, 2});
  EXPECT_EQ(objective(), 2 * 5 + 3 * 3);
  EXPECT_TRUE(instance.weights().empty());
  instance.set_demands({});
  EXPECT_THAT(instance.weights(), ElementsAre(0, 1));
  instance.set_weights({1, 10});
  instance.set_demands({8, 2});
  EXPECT_EQ(objective(), 10 * (2 * 5 + 3 * 3) + 5 * 3);
}

}  // namespace
}  // namespace domp
