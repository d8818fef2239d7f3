// Demands and --within in the readers, and the planner's figures.
#include <gmock/gmock.h>

#include <random>

#include "io/journeys.hpp"
#include "io/plan.hpp"
#include "io/reading.hpp"
#include "support/scratch.hpp"

namespace domp::io {
namespace {

using ::testing::ElementsAre;

With counting(const char* column = "n") { return {&ReadOptions::demand_column, column}; }

TEST(DemandColumn, IsReadFromEveryLayoutAndLeavesTheCostsAlone) {
  With transposed = counting();
  transposed.transpose = true;
  const std::vector<std::pair<std::string, With>> files = {
      {"client,n,Mill,Barn\na,3,0,5\nb,0.5,5,0\n", counting()},
      {"site,a,b\nMill,0,5\nn,3,0.5\nBarn,5,0\n", transposed},
      {"client,site,cost,n\na,Mill,0,3\na,Barn,5,\nb,Mill,5,0.5\nb,Barn,0,0.5\n", counting()},
      {"a,3,Mill,0\na,3,Barn,5\nb,0.5,Mill,5\nb,0.5,Barn,0\n", counting("2")(&ReadOptions::format, "pairs")},
      {"name;x;y;N\na;0;0;3\nb;300;400;0,5\n", counting()}};
  for (const auto& [text, options] : files) {
    const Dataset dataset = read_text(text, options);
    EXPECT_THAT(dataset.instance.demands(), ElementsAre(3, 0.5)) << text;
    EXPECT_EQ(dataset.instance.cost(0, 1), text.starts_with("name") ? 500 : 5) << text;
    EXPECT_EQ(dataset.instance.sites(), 2) << text;
    EXPECT_TRUE(dataset.cost_factors.empty());
  }
}

TEST(DemandColumn, GoesWithWeightsAndMayComeFromTheCoordinates) {
  const test::Scratch folder;
  folder.write("places.csv", "name,x,y,n\nb,1000,0,7\nc,5,5,1\na,0,0,4\nMill,0,1,\n");
  With options = counting()(&ReadOptions::weight_column, "w");
  options.client_coordinates = folder.path("places.csv");
  options.skip_unreachable = true;
  const Dataset dataset = read_text("client,w,Mill\na,2,3\nc,1,\nb,10,5\n", options);
  EXPECT_THAT(dataset.instance.demands(), ElementsAre(4, 7));
  EXPECT_EQ(evaluate(dataset.instance, std::vector{0}).objective, 4 * 2 * 3 + 7 * 10 * 5);
}

TEST(DemandColumn, FaultsNameTheirPlace) {
  EXPECT_HAS(reading_of("client,n,Mill\na,1,4\nb,-2,5\n", counting()),
             "line 3: the demand '-2' in column 'n' is negative");
  EXPECT_HAS(reading_of("client,n,Mill\na,,4\nb,2,5\n", counting()), "line 2: column 'n' needs a number");
  EXPECT_HAS(reading_of("client,n,Mill\na,0,4\nb,0,5\n", counting()),
             "in: with --demand-column 'n', the demands add up to 0");
  EXPECT_HAS(reading_of("client,Mill\na,4\n", counting()), "no column 'n' for --demand-column");
  EXPECT_HAS(reading_of("client,site,cost,n\na,Mill,1,3\na,Barn,2,4\n", counting()),
             "line 3: client 'a' has the demand 4 here, but 3");
  EXPECT_HAS(reading_of("client,n,Mill\na,1,4\n", counting()(&ReadOptions::weight_column, "n")),
             "two purposes");
  EXPECT_HAS(reading_of("2 1 1\n1 2 5\n", counting()), "--demand-column does not apply to the format");
}

TEST(DemandColumn, WarnsIfANamedLambdaHasTooFewPeopleToCount) {
  const std::string shares = "client,n,Mill\na,0.25,4\nb,0.75,5\n";
  EXPECT_HAS(warnings_of(shares, counting()(&ReadOptions::lambda, "centrum:10%")), "add up to only 1");
  EXPECT_EQ(warnings_of(shares, counting()(&ReadOptions::lambda, "median")), "");
}

TEST(WeightsFile, MayBeShorterThanThePopulationButNotLonger) {
  Watch watch;
  const Source source("w", "1 2 3", watch);
  EXPECT_THAT(read_weights(source, 5, 900), ElementsAre(1, 2, 3));
  EXPECT_THROW(static_cast<void>(read_weights(source, 5)), InputError);
  EXPECT_THROW(static_cast<void>(read_weights(source, 2, 2)), InputError);
}

TEST(Within, MakesCostsZeroOrOneBeforeTheWeights) {
  const With within(&ReadOptions::within, "5");
  EXPECT_EQ(reading_of("client,Mill,Barn,Far\na,5,5.01,\nb,-1,9,2\n", within),
            "Mill,Barn,Far | a: 0 1 1 | b: 0 1 0");
  EXPECT_EQ(reading_of("client,w,Mill,Barn\na,3,2,6\nb,4,8,5\n", within(&ReadOptions::weight_column, "w")),
            "Mill,Barn | a: 0 3 | b: 4 0");
  EXPECT_EQ(reading_of("client,Mill,Barn\na,0:14:59,0:15:01\n", With(&ReadOptions::within, "0:15:00")),
            "Mill,Barn | a: 0 1");
  EXPECT_HAS(reading_of("client,Mill\na,1\n", With(&ReadOptions::within, "15 km")), "must be a number");
  EXPECT_HAS(warnings_of("client,Mill,Barn\na,600,700\n", within), "no cost is within 5");
}

TEST(Within, AClientGoesToItsNearestSiteAndTheFiguresAreInTheFilesCosts) {
  const Dataset dataset =
      read_text("client,n,Mill,Barn\na,6,4,2\nb,3,9,7\nc,1,,\n", counting()(&ReadOptions::within, "5"));
  const Solution solution = evaluate(dataset.instance, std::vector{0, 1});
  EXPECT_EQ(solution.objective, 4);
  const std::vector<Service> services = services_of(dataset, solution);
  EXPECT_EQ(std::tuple(services[0].site, services[0].cost, services[0].journey), std::tuple(1, 0, 2));
  EXPECT_EQ(std::tuple(services[1].site, services[1].cost, services[1].journey), std::tuple(1, 1, 7));
  EXPECT_EQ(std::tuple(services[2].site, services[2].cost, services[2].journey), std::tuple(-1, 1, kMissing));
  const Journeys journeys = journeys_of(dataset, solution).value();
  EXPECT_DOUBLE_EQ(journeys.mean, (6 * 2 + 3 * 7) / 9.0);
  EXPECT_EQ(journeys.worst, 7);
  EXPECT_EQ(journeys.share_within, 0.6);
  EXPECT_EQ(journeys.without_route, 1);
  EXPECT_EQ(summarize_sites(dataset, solution).at(1).people, 9);
}

TEST(Journeys, AreThoseOfTheListOfAllPeople) {
  std::mt19937 random(1);
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::string text = "client,n,w,Mill\n";
    std::vector<double> all;
    for (int client = 0; client < 2 + seed % 9; ++client) {
      const unsigned people =
          10 * (random() % 4 + (client == 0 ? 1 : 0)) + (seed % 2 == 0 ? 0 : random() % 3);
      const unsigned cost = 1 + random() % 12;
      text += "c" + std::to_string(client) + ',' + std::to_string(people) + ',' +
              std::to_string(random() % 3) + ',' + std::to_string(cost) + '\n';
      all.insert(all.end(), people, cost);
    }
    std::sort(all.begin(), all.end());
    // Demands count people whatever the weights are. Without demands, the weights do.
    const With options = seed % 3 == 0
                             ? With(&ReadOptions::weight_column, "n")(&ReadOptions::skip_columns, "w")
                             : counting()(&ReadOptions::weight_column, "w");
    const Dataset dataset = read_text(text, options);
    const Journeys journeys = journeys_of(dataset, evaluate(dataset.instance, std::vector{0})).value();
    const auto count = static_cast<double>(all.size());
    const double total = std::accumulate(all.begin(), all.end(), 0.0);
    double differences = 0;
    for (const double one : all) {
      for (const double other : all) differences += std::abs(one - other);
    }
    EXPECT_EQ(journeys.count, count);
    EXPECT_DOUBLE_EQ(journeys.mean, total / count);
    EXPECT_EQ(journeys.median, all[(all.size() + 1) / 2 - 1]);
    EXPECT_EQ(journeys.percentile_90, all[(9 * all.size() + 9) / 10 - 1]);
    EXPECT_EQ(journeys.worst, all.back());
    EXPECT_NEAR(journeys.gini.value(), differences / (2 * count * total), 1e-14);
    if (seed % 2 == 1) continue;
    EXPECT_DOUBLE_EQ(journeys.worst_tenth,
                     std::accumulate(all.end() - std::ssize(all) / 10, all.end(), 0.0) / (count / 10));
  }
}

TEST(Journeys, AShareIsShownAsAllOrNoneOnlyIfItIs) {
  EXPECT_EQ(shown_share(1), "100%");
  EXPECT_EQ(shown_share(0.99999), ">99.9%");
  EXPECT_EQ(shown_share(0.9234), "92.3%");
  EXPECT_EQ(shown_share(1e-7), "<0.1%");
}

}  // namespace
}  // namespace domp::io
