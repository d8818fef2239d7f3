// The command under the limits of a job, and killed and resumed.
#include <gmock/gmock.h>

#include <chrono>
#include <csignal>
#include <nlohmann/json.hpp>
#include <thread>

#include "solver/platform.hpp"
#include "support/checkpoints.hpp"
#include "tools/program.hpp"

namespace domp::test {
namespace {

using ::testing::HasSubstr;

class LongRuns : public ProgramTest {
 protected:
  /// The options that name it on the command line.
  [[nodiscard]] std::string write_problem(const Instance& instance) const {
    std::string costs;
    for (int client = 0; client < instance.clients(); ++client) {
      for (const double cost : instance.costs_of(client)) costs += std::to_string(std::lround(cost)) + ",";
      costs.back() = '\n';
    }
    std::string weights;
    for (const double weight : instance.weights()) weights += std::to_string(std::lround(weight)) + "\n";
    folder.write("costs.csv", costs);
    folder.write("weights.txt", weights);
    return "costs.csv --format matrix --header no --lambda @weights.txt -p " + std::to_string(instance.p());
  }
  void write_points(int count) const {
    std::string points = "x,y\n";
    for (int point = 0; point < count; ++point)
      points += std::to_string(point * 7919 % 1009) + "," + std::to_string(point * point % 997) + "\n";
    folder.write("points.csv", points);
  }
  [[nodiscard]] nlohmann::json result() const { return nlohmann::json::parse(folder.read("r.json")); }
  [[nodiscard]] std::shared_ptr<const Checkpoint> saved() const {
    return read_checkpoint(folder.read("c"), "c");
  }
  /// A search that outlasts any test.
  [[nodiscard]] std::string endless() const {
    return "domp solve " + write_problem(testing::scattered_instance(1, 60, 60, 20)) +
           " --method sites --json r.json --checkpoint c --resume c";
  }
};

TEST_F(LongRuns, KillsAtRandomMomentsLoseNeitherTheOptimumNorTheBound) {
  int trees_killed = 0;
  for (const std::uint64_t seed : {1, 2, 4, 5}) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    Instance instance = testing::scattered_instance(seed, 40, 19, 5);
    std::vector<double> weights(40);
    for (double& weight : weights) weight = static_cast<double>(random() % 10) - (seed == 5 ? 4 : 0);
    instance.set_weights(seed == 4 ? make_weights("centrum:8", 40) : weights);
    const std::vector<Solution> best = testing::best_solutions(instance, 100);
    std::string command = "exec domp solve " + write_problem(instance) +
                          " --enumeration off --heuristic none --json r.json --checkpoint c --resume c "
                          "--checkpoint-interval 0 --threads 2 --method " +
                          (seed == 1   ? "paths"
                           : seed == 5 ? "sites"
                                       : "median") +
                          " --debug-solution ";
    for (const int site : best.front().open_sites) command += std::to_string(site + 1) + ",";
    command.pop_back();

    std::filesystem::remove(folder.path("c"));
    double bound = -kMissing;
    for (int leg = 0;; ++leg) {
      const std::string before = folder.read("c");
      Started run(folder, command);
      ASSERT_TRUE(eventually([&] { return run.has_ended() || folder.read("c") != before; }));
      std::this_thread::sleep_for(std::chrono::milliseconds(random() % (10 << std::min(leg, 20))));
      run.signal(SIGKILL);
      const Finished finished = run.wait();
      testing::expect_covers(*saved(), instance, best);
      EXPECT_GE(saved()->bound, std::exchange(bound, saved()->bound));
      if (finished.code == 0) break;
      ASSERT_EQ(finished.code, -SIGKILL) << finished.err;
      trees_killed += saved()->frontier.branches.size() > 1 ? 1 : 0;
    }
    EXPECT_EQ(result()["status"], "optimal");
    EXPECT_EQ(result()["objective"], best.front().objective);
  }
  EXPECT_GT(trees_killed, 0);
}

TEST_F(LongRuns, ALimitAndASignalEachLeaveACheckpoint) {
  const Finished first = shell(endless() + " --node-limit 50");
  EXPECT_THAT(first.err, HasSubstr("c does not exist yet"));
  EXPECT_EQ(saved()->nodes, 50);

  Started run(folder, "exec " + endless());
  ASSERT_TRUE(eventually([&] { return run.log().find(" tree ") != std::string::npos; }));
  run.signal(SIGTERM);
  const Finished second = run.wait();
  EXPECT_EQ(second.code, 143);
  EXPECT_THAT(second.err, HasSubstr("c: resuming with "));
  EXPECT_EQ(saved()->nodes, 50 + result()["statistics"]["nodes"].get<int>());
  EXPECT_EQ(saved()->bound, result()["bound"]);

  const auto before = saved();
  EXPECT_EQ(shell(endless() + " --node-limit 0").code, 0);
  EXPECT_EQ(saved()->frontier.branches.size(), before->frontier.branches.size());
  EXPECT_EQ(result()["bound"], before->bound);
}

TEST_F(LongRuns, AFileThatIsDamagedOrForeignIsRefusedAndKept) {
  const std::string solve = "domp solve $EXAMPLES/twenty.domp ";
  ASSERT_EQ(
      shell(solve + "--checkpoint c --json r.json && head -n 4 c >short && sed s/^bound./bound\\ 1/ c >bent")
          .code,
      0);
  const std::string text = folder.read("c");
  expect_refusal(solve + "--checkpoint c --resume c --lambda center",
                 "c is a checkpoint of another problem: it has other weights");
  expect_refusal(solve + "--resume short", "short, line 4: the checkpoint is cut short");
  expect_refusal(solve + "--resume bent", "its checksum does not match");
  expect_refusal(solve + "--resume r.json", "r.json, line 1: this is not a checkpoint");
  expect_refusal(solve + "--resume nowhere --checkpoint c", "nowhere");
  expect_refusal(solve + "--resume c --json c", "--json c would overwrite --resume");
  expect_refusal(solve + "--checkpoint c --json c", "would overwrite");
  expect_refusal(solve + "--checkpoint -", "not an ordinary file");
  expect_refusal(solve + "--checkpoint no/folder", "cannot write no/folder");
  expect_refusal(solve + "--checkpoint c --checkpoint-interval -1", "at least 0");
  expect_refusal(solve + "--checkpoint-interval 5", "needs --checkpoint");
  expect_refusal(solve + "--checkpoint c --method rowgen", "method rowgen cannot save");
  EXPECT_EQ(folder.read("c"), text);
}

TEST_F(LongRuns, AFullDiskKeepsTheLastCheckpointAndTheResult) {
  ASSERT_EQ(shell(endless() + " --node-limit 5").code, 0);
  const std::string text = folder.read("c");
  const Finished run =
      shell("(ulimit -f 1; " + endless() + " --node-limit 500 --quiet --json - || echo code $?) 2>&1 | cat");
  EXPECT_THAT(run.out, HasSubstr("\"node_limit\""));
  EXPECT_THAT(run.out, HasSubstr("cannot write c: File too large\ncode 1"));
  EXPECT_EQ(folder.read("c"), text);
}

TEST_F(LongRuns, AnRlimitIsAMemoryLimit) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer maps terabytes";
#endif
  // Its lists would take 1,200 MB.
  write_points(10'000);
  for (const std::string limit : {"-v", "-d", "-m"}) {
    const Finished run = shell("ulimit " + limit + " 250000; domp solve points.csv -p 1 --json r.json");
    EXPECT_EQ(run.code, 0) << run.err;
    EXPECT_EQ(result()["status"], "memory_limit");
    EXPECT_EQ(
        shell("ulimit " + limit + " 750000; domp solve $EXAMPLES/twenty.domp --threads 4 --json r.json").code,
        0);
    EXPECT_EQ(result()["status"], "optimal");
  }
}

TEST_F(LongRuns, NoRequestPassesTheMemoryOfAJob) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  GTEST_SKIP() << "the sanitizers keep memory of their own";
#endif
  if (platform::list_mounts().empty()) GTEST_SKIP() << "only Linux tells the size of the data";
  // Its model takes 150 MB, in one step that no stop interrupts.
  write_points(3000);
  for (const std::string stack : {"8192", "200000"}) {
    const Finished run = shell("ulimit -m 102400; ulimit -S -s " + stack +
                               "; domp solve points.csv -p 12 --lambda rising --heuristic none --threads 2"
                               " --json r.json");
    EXPECT_EQ(run.code, 0) << run.err;
    EXPECT_EQ(result()["status"], "memory_limit");
    EXPECT_LE(result()["statistics"]["peak_memory_mb"], 100);
  }
}

TEST_F(LongRuns, TheThreadsFollowTheAffinityMask) {
  if (platform::list_mounts().empty()) GTEST_SKIP() << "only Linux has one";
  const std::string core = std::to_string(platform::allowed_cores().back());
  ASSERT_EQ(shell("taskset -c " + core + " domp solve $EXAMPLES/twenty.domp --json r.json").code, 0);
  EXPECT_EQ(result()["statistics"]["thread_idle_seconds"].size(), 1);
}

}  // namespace
}  // namespace domp::test
