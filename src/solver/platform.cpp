#include "solver/platform.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>

// DOMP_POSIX_ONLY lets Linux test what the other systems get.
#if defined(__linux__) && !defined(DOMP_POSIX_ONLY)

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>

#include <fstream>
#include <memory>

#define DOMP_LINUX

#else

#include <chrono>
#include <thread>

#endif

namespace domp::platform {
namespace {

constexpr double kKilobyte = 1024;

double largest_resident_set() {
  rusage usage = {};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return static_cast<double>(usage.ru_maxrss);
#else
  return static_cast<double>(usage.ru_maxrss) * kKilobyte;
#endif
}

}  // namespace

#ifdef DOMP_LINUX

namespace {

/// getrusage() is the last resort, since it also counts the memory of the program that started this one.
double status_field(const std::string& field) {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;) {
    double kilobytes = 0;
    if (word == field && status >> kilobytes) return kilobytes * kKilobyte;
  }
  return largest_resident_set();
}

}  // namespace

double resident_memory() { return status_field("VmRSS:"); }

double peak_memory() { return status_field("VmHWM:"); }

void ask_for_huge_pages(void* memory, std::size_t bytes) {
  constexpr std::size_t kHugePage = 2U << 20U;
  if (std::align(kHugePage, kHugePage, memory, bytes) != nullptr) {
    madvise(memory, bytes - bytes % kHugePage, MADV_HUGEPAGE);
  }
}

int open_unnamed_file(const std::string& folder, mode_t mode) {
  if (access("/proc/self/fd", X_OK) != 0) return -1;  // it could never get a name
  return open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
}

bool name_file(int descriptor, const std::string& path) {
  const std::string unnamed = "/proc/self/fd/" + std::to_string(descriptor);
  return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

void become_this_program(char* const* words) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  execv("/proc/self/exe", words);
}

int wait_for_signal(const sigset_t& signals, const timespec& longest) {
  return sigtimedwait(&signals, nullptr, &longest);
}

#else

double resident_memory() { return largest_resident_set(); }

double peak_memory() { return largest_resident_set(); }

void ask_for_huge_pages(void* /*memory*/, std::size_t /*bytes*/) {}

int open_unnamed_file(const std::string& /*folder*/, mode_t /*mode*/) { return -1; }

bool name_file(int /*descriptor*/, const std::string& /*path*/) {
  errno = ENOTSUP;
  return false;
}

void become_this_program(char* const* words) { execvp(words[0], words); }

/// Not every system has sigtimedwait().
int wait_for_signal(const sigset_t& signals, const timespec& longest) {
  using Clock = std::chrono::steady_clock;
  const auto end =
      Clock::now() + std::chrono::seconds(longest.tv_sec) + std::chrono::nanoseconds(longest.tv_nsec);
  for (; Clock::now() < end; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
    sigset_t pending;
    sigpending(&pending);
    for (int signal = 1; signal < NSIG; ++signal) {
      if (sigismember(&signals, signal) != 1 || sigismember(&pending, signal) != 1) continue;
      int taken = -1;
      sigwait(&signals, &taken);
      return taken;
    }
  }
  return -1;
}

#endif

}  // namespace domp::platform
