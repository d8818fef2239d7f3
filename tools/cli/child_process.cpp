#include "child_process.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <memory>
#include <system_error>

#include "solver/platform.hpp"

namespace domp::cli {
namespace {

constexpr int kExitNotStarted = 127;
// A signal wakes the wait at once; this is only how often the deadline is looked at.
constexpr timespec kDeadlineTick = {0, 200'000'000};

/// A nameless file for one of the child's streams. Unlike a pipe, it never blocks the child.
class Capture {
 public:
  Capture() {
    if (!file_) throw std::system_error(errno, std::generic_category(), "cannot make a temporary file");
  }
  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }
  [[nodiscard]] std::string text() const {
    std::rewind(file_.get());
    std::string text;
    std::array<char, 1 << 16> block{};
    while (const std::size_t size = std::fread(block.data(), 1, block.size(), file_.get()))
      text.append(block.data(), size);
    return text;
  }

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{std::tmpfile(), std::fclose};
};

/// Holds back SIGCHLD, SIGINT and SIGTERM, so that they can be waited for.
class HeldSignals {
 public:
  HeldSignals() {
    sigemptyset(&held_);
    for (const int signal : {SIGCHLD, SIGINT, SIGTERM}) sigaddset(&held_, signal);
    sigprocmask(SIG_BLOCK, &held_, &before_);
    // If it is inherited as ignored, the system discards the child's exit status.
    std::signal(SIGCHLD, SIG_DFL);
  }
  ~HeldSignals() { release(); }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;

  void release() const { sigprocmask(SIG_SETMASK, &before_, nullptr); }
  [[nodiscard]] int wait(const timespec& longest) const { return platform::wait_for_signal(held_, longest); }

 private:
  sigset_t held_{};
  sigset_t before_{};
};

[[noreturn]] void become_child(std::vector<std::string>& words, const Capture& output, const Capture& log) {
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(output.descriptor(), STDOUT_FILENO);
  dup2(log.descriptor(), STDERR_FILENO);
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  platform::become_this_program(pointers.data());
  std::perror("cannot start domp");
  _exit(kExitNotStarted);
}

}  // namespace

ChildOutcome run_child(std::vector<std::string> words, std::optional<double> deadline_seconds) {
  const Capture output;
  const Capture log;
  const HeldSignals signals;
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child == 0) {
    signals.release();
    become_child(words, output, log);
  }

  ChildOutcome outcome;
  int status = 0;
  rusage usage{};
  do {
    const int signal = signals.wait(kDeadlineTick);
    outcome.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (signal == SIGINT || signal == SIGTERM) outcome.interruption = signal;
    outcome.overran = deadline_seconds && outcome.seconds > *deadline_seconds;
    if (outcome.overran || outcome.interruption != 0) kill(child, SIGKILL);
  } while (wait4(child, &status, WNOHANG, &usage) == 0);

  outcome.output = output.text();
  outcome.log = log.text();
  outcome.exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
  outcome.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  for (const timeval& time : {usage.ru_utime, usage.ru_stime})
    outcome.cpu_seconds += time.tv_sec + time.tv_usec / 1e6;
  return outcome;
}

}  // namespace domp::cli
