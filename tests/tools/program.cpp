#include "tools/program.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <thread>

namespace domp::test {

Started::Started(const Scratch& folder, const std::string& command) {
  const std::string programs = std::filesystem::path(DOMP_PROGRAM).parent_path();
  std::string script = "exec </dev/null >'" + streams_.path("out") + "' 2>'" + streams_.path("err") +
                       "'; cd '" + folder.path("") + "'; PATH='" + programs +
                       "':$PATH; EXAMPLES='" DOMP_EXAMPLES "'; " + command;
  std::string name = "sh";
  std::string flag = "-c";
  const std::array<char*, 4> words = {name.data(), flag.data(), script.data(), nullptr};
  if (posix_spawnp(&pid_, "sh", nullptr, nullptr, words.data(), environ) != 0)
    throw std::runtime_error("cannot start sh");
}

Started::~Started() {
  if (pid_ == 0) return;
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

void Started::signal(int number) const { kill(pid_, number); }

bool Started::has_ended() const {
  siginfo_t state{};
  return waitid(P_PID, pid_, &state, WEXITED | WNOHANG | WNOWAIT) != 0 || state.si_pid != 0;
}

Finished Started::wait() {
  int status = 0;
  waitpid(pid_, &status, 0);
  pid_ = 0;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), streams_.read("out"), log()};
}

bool eventually(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(2);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return true;
}

void ProgramTest::expect_refusal(const std::string& command, const std::string& words) const {
  const Finished run = shell(command);
  EXPECT_EQ(run.code, 2) << command;
  EXPECT_EQ(run.out, "") << command;
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, words, run.err) << command;
}

}  // namespace domp::test
