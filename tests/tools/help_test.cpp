// What the help and the log tell a newcomer.
#include <gmock/gmock.h>

#include "tools/program.hpp"

namespace domp::test {
namespace {

using Help = ProgramTest;

TEST_F(Help, TheFirstScreenHasTheCommonOptionsAndNoTuning) {
  const std::string screen = shell("domp solve --help | head -n 32").out;
  for (const char* option : {" -p N", "--lambda", "--time-limit", "--method", "--report", "--json"})
    EXPECT_THAT(screen, ::testing::HasSubstr(option));
  for (const char* option : {"--encoding", "--cut-age", "--client-column"})
    EXPECT_THAT(screen, ::testing::Not(::testing::HasSubstr(option)));
}

TEST_F(Help, OnlyAMethodWithAnLpLogsLpIterations) {
  const auto log_of = [&](const std::string& options) {
    const Finished run = shell("domp solve $EXAMPLES/twenty.domp --enumeration off --method " + options);
    EXPECT_EQ(run.code, 0);
    return run.err;
  };
  for (const char* method : {"counts", "rowgen --preprocess none", "rowcol --heuristic none"})
    EXPECT_THAT(log_of(method), ::testing::HasSubstr("LP iteration")) << method;
  for (const char* method : {"paths", "median --lambda median", "cover --lambda center"})
    EXPECT_THAT(log_of(method), ::testing::Not(::testing::HasSubstr("LP iteration"))) << method;
}

}  // namespace
}  // namespace domp::test
