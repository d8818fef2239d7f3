#include "signals.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <ctime>

namespace domp::cli {
namespace {

constexpr int kSignalExitBase = 128;  // as the shell reports a death by signal
/// timeout(1) signals the process and then its group. Nobody presses Ctrl-C twice within this time.
constexpr std::int64_t kEchoMilliseconds = 20;

// A signal handler can reach nothing but globals.
std::atomic<bool> stop_flag = false;
std::atomic<int> first_signal = 0;
std::atomic<std::int64_t> first_signal_time = 0;

void on_signal(int signal) {
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const std::int64_t now = clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000;
  if (std::int64_t never = 0; first_signal_time.compare_exchange_strong(never, now)) {
    first_signal = signal;
    stop_flag = true;
  } else if (signal == SIGINT && now - first_signal_time > kEchoMilliseconds) {
    _exit(kSignalExitBase + SIGINT);
  }
}

}  // namespace

void catch_signals() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

const std::atomic<bool>& stop_requested() { return stop_flag; }

int exit_code_after_signal(int otherwise) { return stop_flag ? kSignalExitBase + first_signal : otherwise; }

}  // namespace domp::cli
