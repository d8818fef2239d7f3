// Demands, --within, --coverage and a sweep over λ, from the command line to the files.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tools/program.hpp"

namespace domp::test {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

class People : public ProgramTest {
 protected:
  // North suits the town, and Mid the farm. Nobody lives at the ruin, which no site reaches.
  People() {
    folder.write(
        "m.csv",
        "client,people,North,Mid,South\nTown,80,1,5,9\nVillage,15,2,5,8\nRuin,0,,,\nFarm,5,12,6,1\n");
    folder.write("places.csv",
                 "name,x,y\nTown,0,900\nVillage,100,800\nRuin,900,900\nFarm,0,0\nNorth,0,1000\nMid,0,"
                 "500\nSouth,0,-100\n");
  }

  json solved(const std::string& options, const std::string& command = "solve") const {
    const Finished run =
        shell("domp " + command + " m.csv --demand-column people --quiet --json - " + options);
    EXPECT_EQ(run.code, 0) << options << '\n' << run.err;
    return json::parse(run.out);
  }
};

TEST_F(People, CenterProtectsTheFarmAndAWeightTheTown) {
  const json result = solved("-p 1 --lambda center");
  EXPECT_EQ(result["open_sites"], json({"Mid"}));
  EXPECT_EQ(result["objective"], 6);
  EXPECT_EQ(result["exact"], true);
  EXPECT_EQ(result["problem"]["people"], 100);
  EXPECT_THAT(shell("domp solve m.csv -p 1 --lambda center --weight-column people --skip-unreachable").out,
              HasSubstr("\nNorth "));
  folder.write("w.txt", "0 0 0 1");
  EXPECT_EQ(solved("-p 1 --lambda @w.txt")["objective"], 5 * 12 + 15 * 2 + 5 * 1);
  EXPECT_EQ(solved("-p 1 --lambda percentile:95")["objective"], 2);
  expect_refusal("domp solve m.csv -p 1 --demand-column people --method paths", "cannot take demands");
  expect_refusal("domp export m.csv -p 1 --demand-column people --output m.lp", "cannot take demands");
}

TEST_F(People, EveryOutputSpeaksOfPeople) {
  const json result =
      solved("-p 1 --assignments a.csv --client-coordinates places.csv --geojson g.json --report r.html");
  EXPECT_EQ(result["journeys"]["per"], "person");
  EXPECT_EQ(result["journeys"]["mean"], 1.7);
  EXPECT_EQ(result["journeys"]["worst_tenth"], 7);
  EXPECT_EQ(
      result["site_summaries"][0],
      json::parse(R"({"site": "North", "clients": 3, "mean_cost": 1.7, "worst_cost": 12, "people": 100})"));
  EXPECT_EQ(result["assignments"][2],
            json::parse(R"({"client": "Ruin", "site": null, "cost": null, "people": 0})"));
  EXPECT_EQ(folder.read("a.csv"),
            "client,site,cost,people\nTown,North,1,80\nVillage,North,2,15\nRuin,,,0\nFarm,North,12,5\n");
  EXPECT_EQ(json::parse(folder.read("g.json"))["features"].size(), 3 + 4 + 3);
  EXPECT_THAT(folder.read("r.html"), HasSubstr("<dt>Worst-off tenth</dt><dd>7</dd>"));
  EXPECT_THAT(shell("domp evaluate m.csv --demand-column people --open North").out,
              HasSubstr("Journey     Mean  Median  90th percentile  Worst-off tenth  Worst   Gini\n"
                        "per person   1.7       1                2                7     12  0.374\n"));
}

TEST_F(People, WithinIsMaximalCoveringAndRepeatsFromItsResult) {
  const json result = solved("-p 1 --within 2");
  EXPECT_EQ(result["objective"], 5);
  EXPECT_EQ(result["journeys"]["share_within"], 0.95);
  EXPECT_EQ(result["journeys"]["worst"], 12);
  EXPECT_EQ(result["assignments"][3]["cost"], 1);
  EXPECT_EQ(result["assignments"][3]["journey"], 12);
  folder.write("r.json", result.dump());
  EXPECT_EQ(solved("--config r.json")["assignments"], result["assignments"]);
}

TEST_F(People, CoverageFindsTheFewestSites) {
  EXPECT_EQ(solved("--within 2 --coverage 95%")["open_sites"], json({"North"}));
  const json result = solved("--within 2 --coverage 95.1%");
  EXPECT_EQ(result["open_sites"], json({"North", "South"}));
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_EQ(result["coverage"]["fewest_possible"], 2);
  folder.write("r.json", result.dump());
  EXPECT_EQ(solved("--config r.json")["coverage"], result["coverage"]);
  EXPECT_EQ(solved("--config r.json --open Mid", "evaluate")["objective"], 100);
  EXPECT_EQ(solved("--within 2 --coverage 90% --open Mid,South")["coverage"]["sites"], 3);

  const json stopped = solved("--within 2 --coverage 100% --time-limit 0");
  EXPECT_EQ(stopped["status"], "time_limit");
  if (!stopped["problem"].is_null()) {
    EXPECT_EQ(stopped["coverage"], json::parse(R"({"share": 1, "sites": 2, "fewest_possible": 1})"));
  }

  const std::string solve = "domp solve m.csv --demand-column people ";
  const Finished never = shell(solve + "--within 1 --coverage 90%");
  EXPECT_EQ(never.code, 3);
  EXPECT_THAT(never.err, HasSubstr("cover only 85.0%"));
  expect_refusal(solve + "--coverage 90%", "needs --within");
  expect_refusal(solve + "--within 2 --coverage 0.9", "such as 90%");
  expect_refusal(solve + "--within 2 --coverage 90% -p 2", "cannot go with -p");
  expect_refusal(solve + "--within 2 --coverage 90% --lambda center", "can only be median");
}

TEST_F(People, ASweepComparesSeveralLambdas) {
  const json results = solved(
      "-p 1:2 --lambda median,center --lambda centrum:10% --csv s.csv --report s.html", "sweep")["results"];
  ASSERT_EQ(results.size(), 6);
  EXPECT_EQ(results[1]["settings"]["lambda"], "center");
  EXPECT_EQ(results[1]["objective"], 6);
  EXPECT_EQ(results[2]["objective"], 5 * 6 + 5 * 5);
  EXPECT_EQ(results[3]["objective"], 80 + 30 + 5);
  EXPECT_THAT(folder.read("s.csv"), HasSubstr(",Mid,center,5.05,5,5,5.5,6,"));
  const std::string report = folder.read("s.html");
  EXPECT_THAT(report, HasSubstr("<title>center, centrum:10%: mean 5.05, worst journey 6</title>"));
  EXPECT_THAT(report, HasSubstr("+197.1%"));
  expect_refusal("domp sweep m.csv --demand-column people -p 1 --lambda median,centre", "unknown name");
  folder.write("w.txt", "1 2");
  expect_refusal("domp sweep m.csv -p 1 --lambda @w.txt --lambda median --csv w.txt",
                 "would overwrite --lambda");
}

}  // namespace
}  // namespace domp::test
