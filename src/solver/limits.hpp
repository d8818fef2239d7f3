// What the job that this process runs in may use: the least that the machine, its cgroups and its rlimits
// allow.
#pragma once

#include <optional>
#include <string>

namespace domp::solver {

struct CgroupLimits {
  std::optional<double> bytes;
  std::optional<double> cores;  ///< the CPU quota, which need not be whole
};

/// The least limits of the process's cgroups and of all their ancestors, under version 1 or 2. The arguments
/// are what Linux lists of a process: its cgroups, and its mounts.
[[nodiscard]] CgroupLimits read_cgroup_limits(const std::string& cgroups, const std::string& mounts);

/// Those of this process, read once.
[[nodiscard]] const CgroupLimits& cgroup_limits();

/// The threads that `--threads 0` stands for: the cores of the affinity mask, or the quota rounded up.
[[nodiscard]] int default_threads();

}  // namespace domp::solver
