#include <gmock/gmock.h>

#include <algorithm>
#include <sstream>

#include "tools/program.hpp"

namespace domp::test {
namespace {

using Manual = ProgramTest;

TEST_F(Manual, HasEveryCommandAndOptionOfTheHelp) {
  std::string page = shell("domp manual").out;
  for (const char letter : page) ASSERT_LT(static_cast<unsigned char>(letter), 0x80);
  std::erase(page, '\\');
  std::istringstream commands(shell("domp --help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'").out);
  int options = 0;
  for (std::string command; commands >> command;) {
    EXPECT_THAT(page, ::testing::HasSubstr(".SH domp " + command + "\n"));
    std::istringstream names(
        shell("domp " + command + " --help | sed -n 's/^  \\(-[-a-z]*\\) .*/\\1/p'").out);
    for (std::string name; names >> name; ++options)
      EXPECT_THAT(page, ::testing::HasSubstr("fB&" + name + "fR"));
  }
  EXPECT_GT(options, 100);
}

}  // namespace
}  // namespace domp::test
