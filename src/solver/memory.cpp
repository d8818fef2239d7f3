#include "solver/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

namespace domp::solver {
namespace {

/// A line of Linux's process status. Elsewhere the peak from getrusage() stands in; on Linux that would also
/// count the memory of the program that started this one.
double status_field(const std::string& field) {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;) {
    double kilobytes = 0;
    if (word == field && status >> kilobytes) return kilobytes * 1024;
  }
  rusage usage = {};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) * 1024;
}

}  // namespace

double resident_memory() { return status_field("VmRSS:"); }

double peak_memory() { return status_field("VmHWM:"); }

double memory_budget(std::optional<double> limit) {
  const double machine =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return limit ? std::min(machine, *limit * kMegabyte) : machine;
}

}  // namespace domp::solver
