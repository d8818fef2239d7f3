// What earlier releases stored still opens, whole. The files are in tests/compatibility.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "io/bench/run_record.hpp"
#include "tools/program.hpp"

namespace domp::test {
namespace {

class Compatibility : public ProgramTest {
 protected:
  void SetUp() override { ASSERT_EQ(shell("cp '" DOMP_FIXTURES "'/503dfc2/* .").code, 0); }

  [[nodiscard]] nlohmann::json stored() const { return nlohmann::json::parse(folder.read("result.json")); }
  [[nodiscard]] nlohmann::json result_of(const std::string& words) const {
    const Finished finished = shell("domp " + words + " --json -");
    EXPECT_EQ(finished.code, 0) << finished.err;
    return nlohmann::json::parse(finished.out);
  }
};

/// Every field of `old` is in `now` with the same type. A list is judged by its first element.
void expect_same_fields(const nlohmann::json& old, const nlohmann::json& now, const std::string& path) {
  ASSERT_STREQ(old.type_name(), now.type_name()) << path;
  if (old.is_array() && !old.empty()) expect_same_fields(old.at(0), now.at(0), path + "/0");
  if (!old.is_object()) return;
  for (const auto& field : old.items()) {
    ASSERT_TRUE(now.contains(field.key())) << path << "/" << field.key();
    expect_same_fields(field.value(), now[field.key()], path + "/" + field.key());
  }
}

TEST_F(Compatibility, AResultRepeatsItsRunWithEveryFieldAndNoWarning) {
  const nlohmann::json old = stored();
  const nlohmann::json now = result_of("solve twelve.domp --config result.json");
  expect_same_fields(old, now, "");
  for (const char* field : {"format_version", "status", "method", "objective", "open_sites", "assignments"})
    EXPECT_EQ(now[field], old[field]) << field;
  for (const auto& setting : old["settings"].items())
    EXPECT_EQ(now["settings"][setting.key()], setting.value());
  EXPECT_EQ(now["warnings"], nlohmann::json::array());
}

TEST_F(Compatibility, AResultGivesItsSites) {
  EXPECT_EQ(result_of("evaluate twelve.domp --lambda trimmed:1:2 --open @result.json")["objective"], 385);
  EXPECT_EQ(result_of("solve twelve.domp -p 4 --start @result.json")["settings"]["start"],
            stored()["open_sites"]);
}

TEST_F(Compatibility, AConfigFileSetsWhatItDid) {
  const nlohmann::json old = stored();
  const nlohmann::json now = result_of("solve twelve.domp --config options.conf --start 1,2,3,4");
  for (const auto& setting : old["settings"].items())
    EXPECT_EQ(now["settings"][setting.key()], setting.value());
  EXPECT_EQ(now["objective"], old["objective"]);
}

TEST_F(Compatibility, ABenchFileIsSummarisedAndContinued) {
  const std::string before = folder.read("bench.csv");
  EXPECT_THAT(shell("domp bench --summarize bench.csv").out,
              ::testing::ContainsRegex(
                  R"(paper +\| +12 \| +3 \| +1 \| +0.02 \| +0 \| +0.20 \| +0.00 \| +84 \| +52 \| +11 )"));
  const Finished finished = shell(
      "domp bench twelve.domp --threads 1 --setting default= --setting 'paper=--method rowgen' "
      "--setting 'more=--method counts'");
  EXPECT_THAT(finished.err, ::testing::HasSubstr("2 already in bench.csv"));
  EXPECT_THAT(folder.read("bench.csv"), ::testing::StartsWith(before));
  const std::vector<io::RunRecord> runs = io::read_runs(folder.path("bench.csv"));
  ASSERT_EQ(runs.size(), 3);
  for (const io::RunRecord& run : runs) EXPECT_EQ(run.objective, 6552);
}

TEST_F(Compatibility, ACheckpointOfEachModelIsResumedWhole) {
  struct Saved {
    std::string name;
    std::string problem;
    int subproblems;
    double bound;
    double optimum;
  };
  ASSERT_EQ(shell("cp '" DOMP_FIXTURES "'/9192d35/* .").code, 0);
  for (const Saved& saved : std::vector<Saved>{
           {"holes", "forty.domp", 3, 29489, 29893},
           {"cover", "costs.csv -p 4 --skip-columns people --lambda center", 2, 23, 24},
           {"centrum", "costs.csv -p 4 --demand-column people --lambda centrum:25%", 11, 673.8201803219479,
            778.25},
           {"slopes", "costs.csv -p 4 --demand-column people --lambda cycle:0:3:1", 9, 1695.22510910679,
            1913.25},
           {"paths", "costs.csv -p 4 --skip-columns people --lambda cycle:0:3:1 --closed s2", 13, 369, 421},
       }) {
    SCOPED_TRACE(saved.name);
    const std::string resume = "solve " + saved.problem + " --resume " + saved.name + ".ckpt";
    EXPECT_GE(result_of(resume + " --node-limit 0")["bound"], saved.bound);
    EXPECT_THAT(shell("domp " + resume).err,
                ::testing::HasSubstr("with " + std::to_string(saved.subproblems) + " open subproblems"));
    const std::string optimum = result_of("solve " + saved.problem)["open_sites"].dump();
    folder.write("best.json", R"({"open_sites": )" + optimum + "}");
    const nlohmann::json now = result_of(resume + " --enumeration off --debug-solution @best.json");
    EXPECT_EQ(now["status"], "optimal");
    EXPECT_EQ(now["objective"], saved.optimum);
  }
}

}  // namespace
}  // namespace domp::test
