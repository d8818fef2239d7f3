// solve, evaluate and sweep, from the command line to the files that they write.
#include <sys/stat.h>

#include <csignal>
#include <nlohmann/json.hpp>
#include <random>

#include "tools/program.hpp"

#define EXPECT_CONTAINS(text, part) EXPECT_PRED_FORMAT2(::testing::IsSubstring, part, text)

namespace domp::test {
namespace {

using nlohmann::json;

class Solve : public ProgramTest {
 protected:
  // With p = 1, North is the median (1+2+9) and Mid the center (5). With p = 2, North and South cost 1+2+1.
  Solve() { folder.write("m.csv", "client,North,Mid,South\nA,1,5,9\nB,2,5,8\nC,9,5,1\n"); }

  json result_of(const std::string& command, int code = 0) const {
    const Finished run = shell(command + " --quiet --json -");
    EXPECT_EQ(run.code, code) << command << '\n' << run.err;
    return json::parse(run.out);
  }

  /// Random costs and weights of mixed signs, which no method proves in the time of a test.
  void write_hard_instance() const {
    std::mt19937 random(1);
    std::string text = "DIMENSION : 100\nOPEN_FACILITIES : 20\nCOST_SECTION\n";
    for (int pair = 0; pair < 100 * 100; ++pair) text += std::to_string(random() % 10000) + ' ';
    text += "\nLAMBDA_SECTION\n";
    for (int client = 0; client < 100; ++client)
      text += std::to_string(static_cast<int>(random() % 200) - 100) + ' ';
    folder.write("hard.domp", text);
  }
};

TEST_F(Solve, WritesTheResultOfTheInterface) {
  const json result = result_of("domp solve m.csv -p 2");
  EXPECT_EQ(result["format_version"], 1);
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_EQ(result["objective"].dump(), "4");
  EXPECT_EQ(result["bound"], 4);
  EXPECT_EQ(result["gap"], 0);
  EXPECT_EQ(result["open_sites"].dump(), R"(["North","South"])");
  EXPECT_EQ(result["assignments"][2].dump(), R"({"client":"C","cost":1,"site":"South"})");
  EXPECT_EQ(result["site_summaries"][0].dump(),
            R"({"clients":2,"mean_cost":1.5,"site":"North","worst_cost":2})");
  for (const char* name : {"seconds", "nodes", "cuts", "variables", "constraints", "root_bound",
                           "heuristic_objective", "peak_memory_mb", "lp_iterations", "price_steps",
                           "primal_dual_integral", "thread_idle_seconds", "components"}) {
    EXPECT_TRUE(result["statistics"].contains(name)) << name;
  }
}

TEST_F(Solve, TheLogAndTheAnswerTakeTheirOwnStreams) {
  const Finished run = shell("domp solve - -p 1 < m.csv");
  EXPECT_EQ(run.code, 0);
  EXPECT_CONTAINS(run.out, "Objective   12\n");
  for (const char* part :
       {"standard input: read as matrix", "3 clients, 3 sites, p = 1", "Found by", "Primal-dual integral"}) {
    EXPECT_CONTAINS(run.err, part);
  }
  const Finished quiet = shell("domp solve m.csv -p 1 --quiet");
  EXPECT_EQ(quiet.out, run.out);
  EXPECT_EQ(quiet.err, "");
}

TEST_F(Solve, ProblemOptionsChangeTheAnswer) {
  folder.write("w", "0\n0\n2\n");
  EXPECT_EQ(result_of("domp solve m.csv -p 1 --lambda center")["objective"], 5);
  EXPECT_EQ(result_of("domp solve m.csv -p 1 --lambda @w")["objective"], 10);
  EXPECT_EQ(result_of("domp solve m.csv -p 1 --lambda cycle:-1")["objective"], -18);
  EXPECT_EQ(result_of("domp solve m.csv -p 2 --open Mid")["objective"], 8);
  EXPECT_EQ(result_of("domp solve m.csv -p 1 -p 2 --closed North")["objective"], 11);
  EXPECT_EQ(result_of("domp solve m.csv -p 2 --debug-solution South,North")["objective"], 4);
}

TEST_F(Solve, BadUsageGivesExitCodeTwo) {
  expect_refusal("domp", "no command");
  expect_refusal("domp slove", "unknown command 'slove'");
  expect_refusal("domp solve", "FILE is required");
  expect_refusal("domp solve nothing.csv", "cannot read nothing.csv");
  expect_refusal("domp solve .", "cannot read .");
  expect_refusal("domp solve m.csv", "give -p");
  expect_refusal("domp solve m.csv -p 1 --lambda ''", "--lambda is empty");
  expect_refusal("domp solve m.csv -p 1.5", "-p is '1.5'");
  expect_refusal("domp solve m.csv -p 4", "p is 4");
  expect_refusal("domp solve m.csv -p 1 --fast", "unknown option '--fast'");
  expect_refusal("domp solve m.csv -p 1 --method magic", "counts");
  expect_refusal("domp solve m.csv -p 1 --round up", "none, floor, nearest");
  expect_refusal("domp solve m.csv -p 1 --lambda centrum:9", "centrum:9");
  expect_refusal("domp solve m.csv -p 1 --json --quiet", "--json needs a value");
  expect_refusal("domp solve m.csv -p 1 --open North,Mid", "--open names 2 sites");
  expect_refusal("domp solve m.csv -p 1 --open Mid --closed Mid", "in both");
  expect_refusal("domp solve m.csv -p 3 --closed Mid", "--closed leaves 2 sites");
  expect_refusal("domp solve m.csv -p 2 --start Mid", "--start names 1 site");
  expect_refusal("domp solve m.csv -p 1 --start Mid --closed Mid", "--start has site 'Mid'");
  expect_refusal("domp solve m.csv -p 1 --debug-solution West", "no site 'West'");
  expect_refusal("domp solve m.csv -p 1 --geojson g", "needs coordinates");
}

TEST_F(Solve, HelpListsTheOptionsOfTheLibrary) {
  EXPECT_CONTAINS(shell("domp --help").out, "evaluate");
  EXPECT_CONTAINS(shell("domp solve --help").out, "--node-selection");
  EXPECT_CONTAINS(shell("domp --version").out, "domp ");
}

TEST_F(Solve, AnInfeasibleProblemSaysWhy) {
  folder.write("p.csv", "client,site,cost\nA,N,1\nB,S,2\n");
  EXPECT_CONTAINS(result_of("domp solve p.csv -p 1", 3)["message"].dump(), "too small");
  const json result = result_of("domp solve p.csv -p 1 --closed S", 3);
  EXPECT_EQ(result["status"], "infeasible");
  EXPECT_TRUE(result["objective"].is_null() && result["open_sites"].is_null());
  EXPECT_CONTAINS(result["message"].dump(), "client 'B'");
  EXPECT_CONTAINS(result_of("domp evaluate p.csv --open S", 3)["message"].dump(), "client 'A'");
}

TEST_F(Solve, EvaluateTakesAnyNumberOfSites) {
  const json result =
      result_of("domp evaluate m.csv --open South,Mid --lambda centrum:2 --assignments a.csv");
  EXPECT_EQ(result["status"], "evaluated");
  EXPECT_EQ(result["objective"], 10);
  EXPECT_EQ(folder.read("a.csv"), "client,site,cost\nA,Mid,5\nB,Mid,5\nC,South,1\n");
  EXPECT_EQ(result_of("domp evaluate \"$EXAMPLES/twenty.domp\" --open 3")["problem"]["p"], 1);
  expect_refusal("domp evaluate m.csv", "--open is required");
  expect_refusal("domp evaluate m.csv --open Mid -p 2", "-p is 2");
}

TEST_F(Solve, GeoJsonHasLinksClientsAndSites) {
  folder.write("c.csv", "name,lat,long\n\"<a \"\"b\"\">\",10,179\n");
  folder.write("s.csv", "name,long,lat\nNear,-179,10\nFar,0,0\n");
  const json features = json::parse(shell("domp solve c.csv --sites s.csv -p 1 --geojson -").out)["features"];
  ASSERT_EQ(features.size(), 4);
  EXPECT_EQ(features[0]["geometry"].dump(),
            R"({"coordinates":[[[179,10],[180,10]],[[-180,10],[-179,10]]],"type":"MultiLineString"})");
  EXPECT_EQ(features[1]["properties"]["client"], "<a \"b\">");
  EXPECT_EQ(features[1]["properties"]["site"], "Near");
  EXPECT_EQ(features[2]["properties"]["open"], true);
  EXPECT_EQ(features[3]["properties"]["open"], false);
}

TEST_F(Solve, SweepGivesTheObjectiveOfEachP) {
  const Finished run = shell("domp sweep m.csv -p 1:3 --csv s.csv --json s.json");
  EXPECT_EQ(run.code, 0);
  EXPECT_CONTAINS(run.out, "-66.7%");
  EXPECT_CONTAINS(folder.read("s.csv"), "\n2,optimal,4,4,0,");
  const json results = json::parse(folder.read("s.json"))["results"];
  ASSERT_EQ(results.size(), 3);
  EXPECT_EQ(results[0]["objective"], 12);
  EXPECT_EQ(results[2]["settings"]["p"], 3);
  EXPECT_EQ(result_of("domp sweep \"$EXAMPLES/deliveries.csv\" -p 1:5:4")["results"][0]["status"],
            "infeasible");
  expect_refusal("domp sweep m.csv -p 3:1", "must be a range");
  expect_refusal("domp sweep m.csv -p 1:4", "-p goes up to 4");
}

TEST_F(Solve, AResultRepeatsItsRun) {
  const std::string solve = "domp solve \"$EXAMPLES/twenty.domp\" ";
  const json first =
      result_of(solve +
                "-p 3 --lambda trimmed:2:3 --closed 4 --start 1,2,3 --threads 1 --heuristic none "
                "--seed 18446744073709551615 --restarts off --time-limit 500");
  folder.write("first.json", first.dump());
  const json second = result_of(solve + "--config first.json");
  EXPECT_EQ(first["settings"]["time-limit"], 500);
  EXPECT_EQ(second["settings"], first["settings"]);
  EXPECT_EQ(second["open_sites"], first["open_sites"]);
  EXPECT_EQ(second["statistics"]["lp_iterations"], first["statistics"]["lp_iterations"]);
  EXPECT_EQ(second["statistics"]["price_steps"], first["statistics"]["price_steps"]);
  EXPECT_EQ(
      result_of(
          "domp evaluate \"$EXAMPLES/twenty.domp\" --config first.json --open @first.json")["objective"],
      first["objective"]);
}

TEST_F(Solve, TheCommandLineOverridesTheConfig) {
  folder.write("c", "p = 2\nseed = 5\nrelax = no\n");
  const json settings = result_of("domp solve m.csv --config c --seed 6")["settings"];
  EXPECT_EQ(settings["p"], 2);
  EXPECT_EQ(settings["seed"], 6);
  folder.write("c", "p = 2\nsede = 5\n");
  expect_refusal("domp solve m.csv --config c",
                 "c, line 2: unknown option 'sede'; the valid ones are p, lambda");
  folder.write("c", "\nbranching = best\n");
  expect_refusal("domp solve m.csv --config c", "c, line 2: --branching");
}

TEST_F(Solve, TheCommandsOfTheExamplesWork) {
  std::ifstream readme(DOMP_EXAMPLES "/README.md");
  int commands = 0;
  for (std::string line; std::getline(readme, line);) {
    const std::size_t begin = line.find("`domp ");
    if (begin == std::string::npos) continue;
    const std::string command = line.substr(begin + 1, line.find('`', begin + 1) - begin - 1);
    EXPECT_EQ(shell("cd \"$EXAMPLES/..\" && " + command).code, 0) << command;
    ++commands;
  }
  EXPECT_GE(commands, 7);
}

TEST_F(Solve, ABadOutputPathIsReportedBeforeReading) {
  expect_refusal("domp solve nothing.csv --assignments no/a.csv", "cannot write no/a.csv");
  expect_refusal("domp solve m.csv -p 1 --assignments ./m.csv", "would overwrite the input");
  expect_refusal("domp solve m.csv -p 1 --assignments - --json /dev/stdout", "would overwrite --json");
  expect_refusal("domp solve m.csv -p 9 --json r.json", "p is 9");
  EXPECT_EQ(folder.names(), std::vector<std::string>{"m.csv"});
}

TEST_F(Solve, AFullDiskIsAnErrorAndCostsNoOtherFile) {
  const Finished run = shell("domp solve m.csv -p 1 --json /dev/full --assignments a.csv");
  EXPECT_EQ(run.code, 1);
  EXPECT_CONTAINS(run.err, "cannot write /dev/full");
  EXPECT_CONTAINS(folder.read("a.csv"), "C,North,9\n");
  folder.write("r.json", "old");
  EXPECT_EQ(shell("ulimit -f 1; domp solve m.csv -p 1 --quiet --json r.json >/dev/null").code, 1);
  EXPECT_EQ(folder.read("r.json"), "old");
  EXPECT_EQ(folder.names(), std::vector<std::string>({"a.csv", "m.csv", "r.json"}));
}

TEST_F(Solve, AClosedPipeIsAnError) {
  const Finished run = shell("mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; domp solve m.csv -p 1 --quiet >&4");
  EXPECT_EQ(run.code, 1);
  EXPECT_CONTAINS(run.err, "cannot write standard output");
}

TEST_F(Solve, LimitsHoldWhileReading) {
  const json stalled = result_of("mkfifo silent; domp solve silent --time-limit 0.01");
  EXPECT_EQ(stalled["status"], "time_limit");
  EXPECT_TRUE(stalled["objective"].is_null() && stalled["problem"].is_null());
  // Its matrix would take 32 MB.
  folder.write("large.txt", "2000 1 1\n1 2 3\n");
  const json large = result_of("domp solve large.txt --memory-limit 30");
  EXPECT_EQ(large["status"], "memory_limit");
  EXPECT_TRUE(large["problem"].is_null());
}

TEST_F(Solve, ASignalWhileReadingStillGivesAResult) {
  mkfifo(folder.path("silent").c_str(), 0600);
  Started program(folder, "exec domp solve silent --json -");
  ASSERT_TRUE(eventually([&] { return !program.log().empty(); }));
  program.signal(SIGTERM);
  const Finished run = program.wait();
  EXPECT_EQ(run.code, 143);
  EXPECT_EQ(json::parse(run.out)["status"], "interrupted");
}

TEST_F(Solve, ASignalWritesTheBestResultAndAKillKeepsIt) {
  write_hard_instance();
  for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
    std::filesystem::remove(folder.path("r.json"));
    Started program(folder, "exec domp solve hard.domp --threads 1 --json r.json");
    ASSERT_TRUE(eventually([&] { return !folder.read("r.json").empty(); }));
    program.signal(signal);
    EXPECT_EQ(program.wait().code, signal == SIGKILL ? -SIGKILL : 128 + signal);
    const json saved = json::parse(folder.read("r.json"));
    EXPECT_EQ(saved["status"], "interrupted");
    EXPECT_EQ(result_of("domp evaluate hard.domp --open @r.json")["objective"], saved["objective"]);
    EXPECT_EQ(result_of("domp solve hard.domp --start @r.json --heuristic none --time-limit 0")["objective"],
              saved["objective"]);
  }
}

TEST_F(Solve, ASecondInterruptEndsAtOnce) {
#ifdef __SANITIZE_THREAD__
  GTEST_SKIP() << "ThreadSanitizer holds a signal back until the blocked call returns";
#endif
  // Nobody reads the pipe, so the result can never be written.
  Started program(folder, "mkfifo blocked; exec domp solve m.csv -p 1 --assignments blocked");
  ASSERT_TRUE(eventually([&] { return program.log().find("Peak memory") != std::string::npos; }));
  ASSERT_TRUE(eventually([&] {
    program.signal(SIGINT);
    return program.has_ended();
  }));
  EXPECT_EQ(program.wait().code, 130);
}

}  // namespace
}  // namespace domp::test
