#include "solver/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <limits>

#include "bnc/workers.hpp"
#include "solver/limits.hpp"

namespace domp::solver {
namespace {

/// To pass a job's limit is fatal, so a run stops short of it. The rest is for what it takes between two
/// looks at the memory, and for writing the result and a checkpoint.
constexpr double kShareOfAHardLimit = 0.85;
/// Requests fail at this share. The rest is for what the kernel charges the job beside them.
constexpr double kShareToGrant = 0.95;
/// Beside the workers, a solve has a thread of its own, one that watches it and one that saves it.
constexpr int kOwnThreads = 3;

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

/// Linux ignores RLIMIT_RSS, but Slurm sets it to the memory of the job, which it enforces itself.
double job_limit() {
  const double resident = rlimit_of(RLIMIT_RSS);
  return std::min(resident, cgroup_limits().bytes.value_or(resident));
}

}  // namespace

double shared_memory_budget() {
  const double machine =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return std::min(machine, kShareOfAHardLimit * job_limit());
}

double memory_budget(std::optional<double> limit) {
  const double budget = std::min({shared_memory_budget(), resident_under(RLIMIT_AS, platform::mapped_memory),
                                  resident_under(RLIMIT_DATA, platform::data_memory)});
  return limit ? std::min(budget, *limit * kMegabyte) : budget;
}

void adapt_to_address_limit() {
  if (rlimit_of(RLIMIT_AS) < std::numeric_limits<double>::infinity()) platform::use_one_heap();
}

void refuse_fatal_requests(int threads, double share) {
  const double room = std::max(0.0, kShareToGrant * share * job_limit() - resident_memory());
  // The limit counts the stacks whole, although they are hardly used.
  const std::size_t stack = bnc::Workers::stack_bytes();
  const int stacks = kOwnThreads + (threads > 0 ? threads : default_threads()) - 1;
  const double bytes = platform::data_memory() + room + stacks * static_cast<double>(stack);
  rlimit limit = {};
  if (!(bytes < rlimit_of(RLIMIT_DATA)) || getrlimit(RLIMIT_DATA, &limit) != 0) return;
  platform::size_new_stacks(stack);
  limit.rlim_cur = static_cast<rlim_t>(bytes);
  setrlimit(RLIMIT_DATA, &limit);
}

}  // namespace domp::solver
