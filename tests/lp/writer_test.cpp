// The exact text of both formats, for a model with every kind of row and column.
#include "lp/writer.hpp"

#include <gtest/gtest.h>

namespace domp::lp {
namespace {

std::string written(const Model& model, FileFormat format) {
  std::string text;
  write_model(model, {"tiny", [](int column) { return "v" + std::to_string(column); }}, format,
              [&](std::string_view piece) { text += piece; });
  return text;
}

Model every_kind_of_row() {
  Model model;
  model.add_binary(0.1);
  model.add_column(-1, -2, 3.5, false);
  model.add_column(0, 1, 1, true);
  model.offset = -7;
  model.rows = {{{0, 1}, {1, -2.5}, 1, 1},
                {{1}, {1}, -kInfinity, 0},
                {{2, 0}, {3, -1}, -1, 4},
                at_least(-1),
                {{0}, {1}}};
  return model;
}

TEST(ModelWriter, WritesFreeMps) {
  EXPECT_EQ(written(every_kind_of_row(), FileFormat::kMps), R"(NAME tiny FREE
ROWS
 N objective
 E r1
 L r2
 G r3
 G r4
 N r5
COLUMNS
 MARKER 'MARKER' 'INTORG'
 v0 objective 0.1
 v0 r1 1
 v0 r3 -1
 v0 r5 1
 MARKER 'MARKER' 'INTEND'
 v1 objective -1
 v1 r1 -2.5
 v1 r2 1
 MARKER 'MARKER' 'INTORG'
 v2 objective 0
 v2 r3 3
 MARKER 'MARKER' 'INTEND'
 constant objective -7
RHS
 rhs r1 1
 rhs r3 -1
 rhs r4 -1
RANGES
 range r3 5
BOUNDS
 UP bound v0 1
 LO bound v1 -2
 UP bound v1 3.5
 FX bound v2 1
 FX bound constant 1
ENDATA
)");
}

TEST(ModelWriter, WritesTheLpFormat) {
  EXPECT_EQ(written(every_kind_of_row(), FileFormat::kLp), R"(\ tiny
Minimize
 objective: + 0.1 v0 - v1 + 0 v2 - 7 constant
Subject To
 r1: + v0 - 2.5 v1 = 1
 r2: + v1 <= 0
 r3: + 3 v2 - v0 >= -1
 r3_upper: + 3 v2 - v0 <= 4
 r4: + 0 v0 >= -1
Bounds
 0 <= v0 <= 1
 -2 <= v1 <= 3.5
 1 <= v2 <= 1
 1 <= constant <= 1
Generals
 v0 v2
End
)");
}

TEST(ModelWriter, WrapsLongLinesAndKeepsEveryDigit) {
  Model model;
  for (int column = 0; column < 200; ++column) model.add_binary(1.0 / 3);
  const std::string text = written(model, FileFormat::kLp);
  EXPECT_NE(text.find("+ 0.3333333333333333 v199"), std::string::npos);
  for (std::size_t start = 0; start < text.size(); start = text.find('\n', start) + 1) {
    EXPECT_LT(text.find('\n', start) - start, 255U);
  }
}

}  // namespace
}  // namespace domp::lp
