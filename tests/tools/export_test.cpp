// domp export, as a user runs it.
#include "program.hpp"

namespace domp::test {
namespace {

class ExportCommand : public ProgramTest {
 protected:
  void SetUp() override { ASSERT_EQ(shell("domp generate -n 4 -p 2 --output small.domp").code, 0); }
};

TEST_F(ExportCommand, TakesTheFormatFromTheNameOrTheOption) {
  EXPECT_EQ(shell("domp export small.domp --output a.mps").code, 0);
  EXPECT_TRUE(folder.read("a.mps").starts_with("NAME domp_counts"));
  const Finished strong = shell("domp export small.domp --method soc --output b.LP");
  EXPECT_NE(strong.err.find("68 variables, 73 constraints"), std::string::npos) << strong.err;
  EXPECT_TRUE(folder.read("b.LP").starts_with("\\ domp_soc\nMinimize"));
  EXPECT_EQ(shell("domp export small.domp --method soc --output - --model-format lp").out,
            folder.read("b.LP"));
}

TEST_F(ExportCommand, RefusesBadRequestsAndLeavesNoFile) {
  expect_refusal("domp export small.domp --output m.txt", "--model-format");
  expect_refusal("domp export small.domp --output m.mps --method rowgen", "soc");
  expect_refusal("domp export small.domp --output m.mps --method woc --lambda range", "nonnegative");
  expect_refusal("domp export small.domp --output m.mps --method soc --memory-limit 1", "too large");
  expect_refusal("domp export small.domp --output nowhere/m.mps", "nowhere");
  EXPECT_EQ(shell("ls").out, "small.domp\n");
}

}  // namespace
}  // namespace domp::test
