#include "solver/platform.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <numeric>

// DOMP_POSIX_ONLY lets Linux test what the other systems get.
#if defined(__linux__) && !defined(DOMP_POSIX_ONLY)

#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>

#include <fstream>
#include <memory>
#include <sstream>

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

std::vector<int> all_cores() {
  std::vector<int> cores(std::max(1L, sysconf(_SC_NPROCESSORS_ONLN)));
  std::iota(cores.begin(), cores.end(), 0);
  return cores;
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

std::string text_of(const char* path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

}  // namespace

double resident_memory() { return status_field("VmRSS:"); }

double peak_memory() { return status_field("VmHWM:"); }

double mapped_memory() { return status_field("VmSize:"); }

double data_memory() { return status_field("VmData:"); }

void use_one_heap() {
#ifdef M_ARENA_MAX
  mallopt(M_ARENA_MAX, 1);  // NOLINT(concurrency-mt-unsafe): no other thread has started
#endif
}

void size_new_stacks(std::size_t bytes) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return;
  if (pthread_attr_setstacksize(&attributes, bytes) == 0) pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
}

std::string list_cgroups() { return text_of("/proc/self/cgroup"); }

std::string list_mounts() { return text_of("/proc/self/mountinfo"); }

std::vector<int> allowed_cores() {
  constexpr int kMostCores = 8192;  // as in Linux
  std::vector<cpu_set_t> mask(kMostCores / CPU_SETSIZE);
  const std::size_t bytes = mask.size() * sizeof(cpu_set_t);
  if (sched_getaffinity(0, bytes, mask.data()) != 0) return all_cores();
  std::vector<int> cores;
  for (int core = 0; core < kMostCores; ++core) {
    if (CPU_ISSET_S(core, bytes, mask.data())) cores.push_back(core);
  }
  return cores;
}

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

double mapped_memory() { return largest_resident_set(); }

double data_memory() { return largest_resident_set(); }

void use_one_heap() {}

void size_new_stacks(std::size_t /*bytes*/) {}

std::string list_cgroups() { return {}; }

std::string list_mounts() { return {}; }

std::vector<int> allowed_cores() { return all_cores(); }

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
