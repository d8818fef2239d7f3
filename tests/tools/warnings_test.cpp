#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tools/program.hpp"

namespace domp::test {
namespace {

using Warnings = ProgramTest;

TEST_F(Warnings, AnIgnoredOptionIsToldEverywhereButNotWhenTheRunIsRepeated) {
  const std::string solve = "domp solve $EXAMPLES/twenty.domp --quiet --json run.json ";
  const std::string warning =
      "method median ignores --violation, which is read by rowgen, woc-cuts, rowcol, price";
  EXPECT_EQ(shell(solve + "--lambda median --violation 1.3 --report run.html").err,
            "domp: warning: " + warning + "\n");
  EXPECT_EQ(nlohmann::json::parse(folder.read("run.json"))["warnings"], nlohmann::json::array({warning}));
  EXPECT_THAT(folder.read("run.html"), ::testing::HasSubstr(warning));
  EXPECT_EQ(shell(solve + "--config run.json").err, "");
  EXPECT_THAT(shell(solve + "--config run.json --violation 1.4").err, ::testing::HasSubstr(warning));
}

TEST_F(Warnings, AConfigFileWarnsAndASweepDoesSoOnce) {
  folder.write("tuned.conf", "cut-age = 5\n");
  const Finished sweep =
      shell("domp sweep $EXAMPLES/twenty.domp -p 2:4 --lambda center --config tuned.conf --quiet");
  EXPECT_THAT(sweep.err, ::testing::MatchesRegex("domp: warning: method cover ignores --cut-age[^\n]*\n"));
}

}  // namespace
}  // namespace domp::test
