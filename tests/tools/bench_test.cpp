#include <gmock/gmock.h>

#include <algorithm>
#include <csignal>
#include <nlohmann/json.hpp>

#include "io/bench/run_record.hpp"
#include "tools/program.hpp"

namespace domp::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::UnorderedElementsAre;

// Its heuristic goes on until something stops it.
constexpr const char* kEndlessSetting = " --setting 'endless=--method counts --grasp-iterations 2000000000'";

class Bench : public ProgramTest {
 protected:
  void SetUp() override {
    ASSERT_EQ(shell("for s in 1 2; do domp generate -n 9 -p 3 --seed $s >$s.domp; done").code, 0);
  }

  [[nodiscard]] std::vector<io::RunRecord> runs(const std::string& name = "bench.csv") const {
    return io::read_runs(folder.path(name));
  }
  /// "instance setting status" for each row.
  [[nodiscard]] std::vector<std::string> rows(const std::string& name = "bench.csv") const {
    std::vector<std::string> rows;
    for (const io::RunRecord& run : runs(name))
      rows.push_back(run.instance + " " + run.setting + " " + run.status);
    return rows;
  }
  [[nodiscard]] Finished bench(const std::string& words) const {
    Finished finished = shell("domp bench --threads 1 " + words);
    EXPECT_EQ(finished.code, 0) << finished.err;
    return finished;
  }
};

TEST_F(Bench, EachRowIsWhatItsCommandGives) {
  folder.write("center.conf", "lambda = center\n");
  const Finished finished = bench(
      "1.domp 2.domp -p 2 --setting plain= --setting 'own=--config center.conf -p 4 --open \"1, 2\"' "
      "--profile p.svg --logs logs");
  ASSERT_THAT(rows(), ElementsAre("1.domp plain optimal", "1.domp own optimal", "2.domp plain optimal",
                                  "2.domp own optimal"));
  for (const io::RunRecord& run : runs()) {
    const auto result = nlohmann::json::parse(shell(run.command + " --json -").out);
    EXPECT_EQ(run.objective, result["objective"].get<double>());
    EXPECT_EQ(run.nodes, result["statistics"]["nodes"].get<double>());
    EXPECT_EQ(result["problem"]["lambda"], run.setting == "own" ? "center" : "file");
    EXPECT_EQ(run.p, run.setting == "own" ? 4 : 2);
  }
  EXPECT_THAT(finished.out, ::testing::ContainsRegex("own +\\| +9 \\| +4 \\| +2 \\|"));
  EXPECT_THAT(folder.read("p.svg"), HasSubstr(">own</text>"));
  EXPECT_THAT(folder.read("logs/2.domp.own.json"), HasSubstr("\"optimal\""));
}

TEST_F(Bench, ARefusedRunLosesNoOther) {
  folder.write("bad, \"odd\".domp", "junk\n");
  std::ignore = bench("bad* 1.domp --setting good= --setting 'wrong=--open 99'");
  ASSERT_THAT(rows(), ElementsAre("bad, \"odd\".domp good failed", "bad, \"odd\".domp wrong failed",
                                  "1.domp good optimal", "1.domp wrong failed"));
  EXPECT_THAT(runs()[3].error, HasSubstr("99"));
}

TEST_F(Bench, ARunThatTheSystemKillsLosesNoOther) {
  const Finished finished =
      shell(std::string("ulimit -t 1; domp bench 1.domp --threads 1") + kEndlessSetting + " --setting next=");
  EXPECT_EQ(finished.code, 0) << finished.err;
  ASSERT_THAT(rows(), ElementsAre("1.domp endless failed", "1.domp next optimal"));
  EXPECT_THAT(runs()[0].error, HasSubstr("signal"));
  EXPECT_EQ(runs()[0].clients, 9);
}

TEST_F(Bench, AnInterruptionKeepsTheFinishedRunsOnly) {
  Started started(folder,
                  std::string("exec domp bench 1.domp --threads 1 --setting first=") + kEndlessSetting);
  ASSERT_TRUE(eventually([&] { return started.log().find("[1/2]") != std::string::npos; }));
  started.signal(SIGTERM);
  // Between two runs there is nothing to save, and the signal itself ends the program.
  EXPECT_THAT(started.wait().code, ::testing::AnyOf(128 + SIGTERM, -SIGTERM));
  EXPECT_THAT(rows(), ElementsAre("1.domp first optimal"));
}

TEST_F(Bench, ResumesAfterARowThatWasCutShort) {
  std::ignore = bench("1.domp 2.domp");
  const io::RunRecord first = runs()[0];
  const std::string whole = folder.read("bench.csv");
  folder.write("bench.csv", whole.substr(0, whole.size() - 5));
  EXPECT_THAT(bench("./1.domp 2.domp").err, HasSubstr("1 run to do, 1 already"));
  ASSERT_THAT(rows(), ElementsAre("1.domp default optimal", "2.domp default optimal"));
  EXPECT_EQ(runs()[0], first);
  expect_refusal("domp bench 1.domp --threads 2", "with other options");
}

TEST_F(Bench, RepeatsAFailedRunOnlyOnRequest) {
  folder.write("3.domp", "junk\n");
  std::ignore = bench("3.domp");
  folder.write("3.domp", folder.read("1.domp"));
  std::ignore = bench("3.domp");
  EXPECT_THAT(rows(), ElementsAre("3.domp default failed"));
  EXPECT_THAT(bench("3.domp --retry-failed").out, ::testing::ContainsRegex("default \\| +1 \\| +0 \\|"));
  EXPECT_THAT(rows(), ElementsAre("3.domp default failed", "3.domp default optimal"));
}

TEST_F(Bench, ShardsDoEachRunOnceInOneFileOrSeveral) {
  const std::string command =
      "domp bench ?.domp --threads 1 --setting a= --setting 'b=--seed 2' --shard $i/3";
  ASSERT_EQ(shell("for i in 1 2 3; do " + command + " & " + command +
                  " --csv part$i.csv; done; wait; cat part?.csv >all.csv")
                .code,
            0);
  for (const char* name : {"bench.csv", "all.csv"}) {
    EXPECT_THAT(rows(name), UnorderedElementsAre("1.domp a optimal", "1.domp b optimal", "2.domp a optimal",
                                                 "2.domp b optimal"));
  }
  EXPECT_EQ(rows("part2.csv").size(), 1);
  EXPECT_THAT(shell("domp bench --summarize part?.csv").out, HasSubstr("every setting: 2."));
}

TEST_F(Bench, RefusesBadUsageBeforeAnyRun) {
  expect_refusal("domp bench 1.domp 9.domp", "9.domp: no such file");
  for (const char* shard : {"0/2", "3/2", "1", "a/b"})
    expect_refusal(std::string("domp bench 1.domp --shard ") + shard, "I from 1 to N");
  expect_refusal("domp bench 1.domp --setting 'a=--method nope'", "counts");
  expect_refusal("domp bench 1.domp --setting 'a=--json x'", "--json");
  expect_refusal("domp bench 1.domp --setting 'a=--open \"1'", "quote");
  expect_refusal("domp bench 1.domp --setting '--seed 2'", "NAME=OPTIONS");
  expect_refusal("domp bench 1.domp --setting a= --setting a=", "another setting");
  expect_refusal("domp bench 1.domp --profile nowhere/p.svg", "nowhere");
  expect_refusal("domp bench 1.domp --profile bench.csv", "would overwrite");
  expect_refusal("domp bench --summarize 1.domp --profile 1.domp", "would overwrite");
  EXPECT_THAT(folder.names(), ElementsAre("1.domp", "2.domp"));
}

TEST_F(Bench, LeavesAFileOfAnotherKindAlone) {
  folder.write("mine.csv", "a,b\n1,2");
  expect_refusal("domp bench 1.domp --csv mine.csv", "mine.csv, line 1");
  EXPECT_EQ(folder.read("mine.csv"), "a,b\n1,2");
  std::ignore = bench("1.domp");
  expect_refusal("sed 's/default,9/default,x/' bench.csv >edited.csv; domp bench --summarize edited.csv",
                 "edited.csv, line 2: clients");
}

}  // namespace
}  // namespace domp::test
