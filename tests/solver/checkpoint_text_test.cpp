// The text of a checkpoint: what is written reads back, and all else is refused with its line and cause.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "domp/error.hpp"
#include "support/checkpoints.hpp"

namespace domp::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Checkpoint full_checkpoint() {
  Checkpoint made = {{5, 4, 2, 1, 2, 3, ~0ULL}, 1.5, 77, {0, 3}, 0.1 + 0.2};
  made.frontier = {
      {{1}, {}, {}, {{kCountAbove, 1e-300, 2.5, kMissing}}},
      7.25,
      {{},
       {0, {{}, {0, 2}, {{0, 3}}, {}}},
       {1, {{}, {}, {}, {{kQuantile, 1.5, -1, 1.0 / 3}}}, -kMissing, 4},
       {0,
        {{}, {}, {}, {{kAvoidedCost, 4, 1, 2}, {kAvoidedCost, 4, 5, 5}, {kClientCost, 4, -kMissing, 9}}},
        6,
        1}},
      "paths",
      {{"none", {}}, {"some", {1, -2.5}}}};
  made.frontier.branches[2].start = made.frontier.branches[3].start =
      std::make_shared<std::vector<float>>(std::vector<float>{0.5F, -3, 1e-9F});
  return made;
}

std::string sealed(const std::string& content) {
  return content + fmt::format("checksum {:016x}\n", solver::checksum_of(content));
}

TEST(CheckpointText, ReadsBackEveryBit) {
  const Checkpoint made = full_checkpoint();
  const std::string text = solver::checkpoint_text(made);
  const Checkpoint read = solver::parse_checkpoint(text, "a");
  EXPECT_EQ(solver::checkpoint_text(read), text);
  EXPECT_EQ(read.problem, made.problem);
  EXPECT_EQ(read.bound, made.bound);
  EXPECT_EQ(read.incumbent, made.incumbent);
  EXPECT_EQ(read.frontier.common, made.frontier.common);
  EXPECT_EQ(read.frontier.hints, made.frontier.hints);
  ASSERT_EQ(read.frontier.branches.size(), 4);
  EXPECT_EQ(*read.frontier.branches[3].start, *made.frontier.branches[3].start);
  for (int branch = 0; branch < 4; ++branch)
    EXPECT_EQ(read.frontier.branches[branch].conditions, made.frontier.branches[branch].conditions);

  std::string copied;
  for (const char letter : text) copied += letter == '\n' ? std::string(" \r\n\r\n") : std::string(1, letter);
  EXPECT_EQ(solver::checkpoint_text(solver::parse_checkpoint(copied, "a")), text);
}

TEST(CheckpointText, EachCutAndEachChangedByteIsRefused) {
  const std::string text = solver::checkpoint_text(full_checkpoint());
  for (std::size_t place = 0; place + 1 < text.size(); ++place) {
    std::string changed = text;
    changed[place] = static_cast<char>(changed[place] ^ 1);
    for (const std::string& damaged : {text.substr(0, place), changed, std::string(text).erase(place, 1)})
      EXPECT_THAT([&] { return read_checkpoint(damaged, "a"); },
                  ThrowsMessage<InputError>(HasSubstr("a, line ")));
  }
}

TEST(CheckpointText, AFaultUnderARightChecksumIsNamed) {
  const std::string zero(16, '0');
  const std::string head =
      fmt::format("domp-checkpoint 1\nproblem 5 4 2\nfingerprint {0} {0} {0} {0}\n", zero);
  for (const auto& fault : std::vector<std::pair<std::string, std::string>>{
           {"domp-checkpoint 2\nanything\n", "line 1: the checkpoint has format 2"},
           {"domp-checkpoint 1\nbound 1\n", "line 2: a line 'problem' must come here"},
           {head + "incumbent 1 1\n", "line 4: the incumbent must have p = 2"},
           {head + "bound nan\n", "line 4: 'nan' is not a number"},
           {head + "bound 1\nbound 2\n", "line 5: 'bound' is given twice"},
           {head + "bound 1 2\n", "line 4: '2' is one word too many"},
           {head + "open 5\n", "line 4: a site is '5'"},
           {head + "cost 6 0 1\n", "line 4: the client is '6'"},
           {head + "count 1 2\n", "line 4: the line ends too early"},
           {head + "branch 1 0\nbranch 2 2\n", "line 5: the parent is '2'"},
           {head + "branch 1 0\nbranch 2 0\n", "line 5: the parent is '0'"},
           {head + "subproblem 1 0 3 0\nbranch 2 1\n", "line 5: the parent is a subproblem"},
           {head + "branch 1 0\ntarget 3\n", "line 5: 'target' cannot begin a line here"},
           {sealed(head), "line 5: the checkpoint goes on after a checksum"}}) {
    EXPECT_THAT([&] { return read_checkpoint(sealed(fault.first), "a"); },
                ThrowsMessage<InputError>(HasSubstr(fault.second)));
  }
}

TEST(CheckpointText, AnotherProblemIsRefusedWithWhatDiffers) {
  const Instance instance(2, 3, {1, 2, 3, 4, kMissing, 0}, 1);
  Options options;
  options.resume = std::make_shared<Checkpoint>(Checkpoint{solver::fingerprint_of(instance)});
  const auto expect_refusal = [&](const Instance& other, const char* words) {
    EXPECT_THAT([&] { return solve(other, options); }, ThrowsMessage<InputError>(HasSubstr(words)));
  };
  EXPECT_EQ(solve(Instance(2, 3, {1, 2, 3, 4, kMissing, -0.0}, 1), options).status, Status::kOptimal);
  expect_refusal({3, 2, {1, 2, 3, 4, kMissing, 0}, 1}, "it has 2 clients and 3 sites, not 3 and 2");
  expect_refusal({2, 3, {1, 2, 3, 4, kMissing, 0}, 2}, "it has p = 1, not 2");
  expect_refusal({2, 3, {2, 1, 3, 4, kMissing, 0}, 1}, "other costs");
  expect_refusal({2, 3, {1, 2, 3, 4, 0, kMissing}, 1}, "other costs");
  Instance other = instance;
  other.set_site_state(0, SiteState::kClosed);
  expect_refusal(other, "other sites forced open or closed");
  other.set_weights({1, 2});
  expect_refusal(other, "other weights");
  other.set_demands({1, 0.5});
  expect_refusal(other, "other demands");
  other.set_lambda("centrum:50%");
  options.resume = std::make_shared<Checkpoint>(Checkpoint{solver::fingerprint_of(other)});
  other.set_lambda("median");
  expect_refusal(other, "other weights");

  options.resume = std::make_shared<Checkpoint>(Checkpoint{solver::fingerprint_of(instance), 0, 0, {1}});
  expect_refusal(instance, "the incumbent is not a solution");
}

}  // namespace
}  // namespace domp::testing
