#include "solver/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <limits>

#include "solver/limits.hpp"

namespace domp::solver {
namespace {

/// To pass a job's limit is fatal, so a run stops short of it. The rest is for what it takes between two
/// looks at the memory, and for writing the result and a checkpoint.
constexpr double kShareOfAHardLimit = 0.85;

double rlimit_of(int resource) {
  rlimit limit = {};
  const bool is_set = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  return is_set ? static_cast<double>(limit.rlim_cur) : std::numeric_limits<double>::infinity();
}

/// Such a limit also counts what is mapped and not resident, such as the libraries and the threads' stacks.
double resident_under(int resource, double (*counted)()) {
  const double limit = kShareOfAHardLimit * rlimit_of(resource);
  if (limit == std::numeric_limits<double>::infinity()) return limit;
  return std::max(1.0, limit - std::max(0.0, counted() - resident_memory()));
}

}  // namespace

double shared_memory_budget() {
  const double machine =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  // Linux ignores RLIMIT_RSS, but Slurm sets it to the memory of the job, which it enforces itself.
  const double job = std::min(rlimit_of(RLIMIT_RSS), cgroup_limits().bytes.value_or(rlimit_of(RLIMIT_RSS)));
  return std::min(machine, kShareOfAHardLimit * job);
}

double memory_budget(std::optional<double> limit) {
  const double budget = std::min({shared_memory_budget(), resident_under(RLIMIT_AS, platform::mapped_memory),
                                  resident_under(RLIMIT_DATA, platform::data_memory)});
  return limit ? std::min(budget, *limit * kMegabyte) : budget;
}

void adapt_to_address_limit() {
  if (rlimit_of(RLIMIT_AS) < std::numeric_limits<double>::infinity()) platform::use_one_heap();
}

}  // namespace domp::solver
