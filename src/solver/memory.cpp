#include "solver/memory.hpp"

#include <unistd.h>

#include <algorithm>

namespace domp::solver {

double memory_budget(std::optional<double> limit) {
  const double machine =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return limit ? std::min(machine, *limit * kMegabyte) : machine;
}

}  // namespace domp::solver
