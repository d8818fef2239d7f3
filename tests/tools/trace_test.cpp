#include <gmock/gmock.h>

#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "tools/program.hpp"

namespace domp::test {
namespace {

// With these options the instance needs a tree.
constexpr const char* kSolveByBranching =
    "domp generate -n 14 -p 4 --seed 3 >g.domp; domp solve g.domp --method counts --heuristic none "
    "--probing-effort 0 "
    "--cut-rounds 0 --enumeration off --restarts off --branching most-fractional --threads 2 --json r.json ";

using Trace = ProgramTest;

TEST_F(Trace, AgreesWithTheResult) {
  const Finished run = shell(std::string(kSolveByBranching) + "--trace - --report r.html");
  ASSERT_EQ(run.code, 0) << run.err;
  const auto result = nlohmann::json::parse(folder.read("r.json"));
  std::map<std::string, std::vector<nlohmann::json>> events;
  std::istringstream lines(run.out);
  for (std::string line; std::getline(lines, line);) {
    const auto event = nlohmann::json::parse(line);
    EXPECT_LE(event["seconds"].get<double>(), result["statistics"]["seconds"].get<double>() + 1e-6);
    events[event["event"]].push_back(event);
  }
  EXPECT_EQ(events.at("start").at(0)["p"], 4);
  EXPECT_EQ(events.at("end").at(0)["status"], "optimal");
  EXPECT_EQ(events.at("incumbent").back()["open_sites"], result["open_sites"]);
  ASSERT_EQ(events.at("node").size(), result["statistics"]["nodes"]);
  ASSERT_GT(events.at("node").size(), 2);
  std::map<int, nlohmann::json> nodes;
  for (const nlohmann::json& node : events.at("node")) nodes[node["id"]] = node;
  for (const auto& [id, node] : nodes) {
    if (node["parent"].is_null()) continue;
    EXPECT_EQ(nodes.at(node["parent"])["outcome"], "branched");
    EXPECT_EQ(nodes.at(node["parent"])["depth"].get<int>() + 1, node["depth"]);
  }
  EXPECT_THAT(folder.read("r.html"), ::testing::HasSubstr("Nodes: " + std::to_string(nodes.size()) + "."));
}

TEST_F(Trace, AFullDiskIsReportedAndCostsNoOtherFile) {
  const Finished run = shell(std::string(kSolveByBranching) + "--trace /dev/full --report r.html");
  EXPECT_EQ(run.code, 1);
  EXPECT_THAT(run.err, ::testing::HasSubstr("/dev/full"));
  EXPECT_EQ(nlohmann::json::parse(folder.read("r.json"))["status"], "optimal");
  EXPECT_THAT(folder.read("r.html"), ::testing::EndsWith("</html>\n"));
}

TEST_F(Trace, AnUnwritablePathIsRefusedBeforeTheSolve) {
  for (const char* option : {"--trace", "--report"})
    expect_refusal(std::string(kSolveByBranching) + option + " nowhere/x", "nowhere/x");
  EXPECT_THAT(folder.names(), ::testing::ElementsAre("g.domp"));
}

}  // namespace
}  // namespace domp::test
