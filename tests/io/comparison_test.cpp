#include "io/bench/comparison.hpp"

#include <gmock/gmock.h>

#include <algorithm>

namespace domp::io {
namespace {

RunRecord timed_run(const std::string& instance, const std::string& setting, double seconds,
                    const std::string& status = "optimal") {
  return {.instance = instance,
          .setting = setting,
          .status = status,
          .clients = 20,
          .sites = 20,
          .p = 5,
          .seconds = seconds};
}

/// Without the padding.
std::string compact_summary(const std::vector<RunRecord>& runs) {
  std::string summary = Comparison(runs).summary();
  std::erase(summary, ' ');
  return summary;
}

std::vector<double> flat_profile(const std::vector<RunRecord>& runs, int setting) {
  std::vector<double> numbers;
  for (const Point point : Comparison(runs).profile(setting))
    numbers.insert(numbers.end(), {point.x, point.y});
  return numbers;
}

TEST(Comparison, ShiftsTheGeometricMean) {
  EXPECT_NEAR(shifted_geometric_mean({0, 3, 15}, 1), 3, 1e-12);
  EXPECT_NEAR(shifted_geometric_mean({0, 300}, 100), 100, 1e-10);
}

TEST(Comparison, HasThePapersColumnsBySize) {
  std::vector<RunRecord> runs = {timed_run("a", "x", 2), timed_run("b", "x", 10, "time_limit"),
                                 timed_run("c", "x", 1)};
  for (int index = 0; index < 2; ++index) {
    RunRecord& run = runs[index];
    run.objective = 200;
    run.root_bound = 190 - 10 * index;
    run.bound = 200 - 4 * index;
    run.variables = 8000 + 40 * index;
    run.constraints = 441;
    run.cuts = 10 + 20 * index;
    run.nodes = 1 + index;
    run.peak_memory_mb = 12;
  }
  runs[2].clients = 100;
  EXPECT_THAT(compact_summary(runs), ::testing::HasSubstr("|x|20|5|2|6.00|1|7.50|1.00|8020|441|20|1.5|12|\n"
                                                          "|x|100x20|5|1|1.00|0|-|-|-|-|-|-|-|\n"));
}

TEST(Comparison, DoesNotRewardAQuickFailure) {
  std::vector<RunRecord> runs = {timed_run("a", "sound", 3), timed_run("a", "broken", 0, "failed")};
  EXPECT_THAT(compact_summary(runs), ::testing::HasSubstr("|broken|0|1|3.00|3.000|1.00|-|"));
  runs[1].time_limit = 60;
  EXPECT_THAT(compact_summary(runs), ::testing::HasSubstr("|broken|0|1|60.00|60.000|20.00|-|"));
  runs.push_back(timed_run("a", "broken", 6));
  EXPECT_THAT(compact_summary(runs), ::testing::HasSubstr("|broken|1|0|6.00|6.000|2.00|-|"));
}

TEST(Comparison, ProfilesTheInstancesThatAllSettingsRan) {
  const std::vector<RunRecord> runs = {timed_run("a", "x", 1),
                                       timed_run("a", "y", 4),
                                       timed_run("b", "x", 6),
                                       timed_run("b", "y", 3),
                                       timed_run("c", "x", 9),
                                       timed_run("c", "y", 1, "failed"),
                                       timed_run("d", "x", 9, "time_limit"),
                                       timed_run("d", "y", 9, "time_limit"),
                                       timed_run("e", "x", 1)};
  EXPECT_THAT(flat_profile(runs, 0), ::testing::ElementsAre(1, 0.5, 2, 0.75));
  EXPECT_THAT(flat_profile(runs, 1), ::testing::ElementsAre(1, 0.25, 4, 0.5));
  EXPECT_THAT(compact_summary(runs), ::testing::HasSubstr("|x|3|0|25.00|"));
}

TEST(Comparison, TakesNoRunsAtAll) {
  EXPECT_THAT(Comparison({}).summary(), ::testing::HasSubstr("No instance"));
  EXPECT_THAT(Comparison({}).profile_svg(), ::testing::StartsWith("<svg"));
}

}  // namespace
}  // namespace domp::io
