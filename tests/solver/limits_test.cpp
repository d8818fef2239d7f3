// The limits of a job, read from trees of folders like those that Linux mounts.
#include "solver/limits.hpp"

#include <gtest/gtest.h>

#include "support/scratch.hpp"

namespace domp::solver {
namespace {

class Cgroups : public ::testing::Test {
 protected:
  void put(const std::string& file, const std::string& text) {
    std::filesystem::create_directories(std::filesystem::path(folder_.path(file)).parent_path());
    folder_.write(file, text + "\n");
  }
  [[nodiscard]] std::string mount(const std::string& top, const std::string& at,
                                  const std::string& kind) const {
    return "35 31 0:32 " + top + " " + folder_.path(at) + " rw,relatime shared:9 - " + kind + "\n";
  }

 private:
  test::Scratch folder_;
};

TEST_F(Cgroups, Version2TakesTheLeastOfAllAncestors) {
  put("v2/slurm/job/memory.max", "2000000000");
  put("v2/slurm/job/cpu.max", "max 100000");
  put("v2/slurm/job/step/memory.max", "max");
  put("v2/slurm/job/step/memory.high", "3000000000");
  put("v2/slurm/job/step/cpu.max", "250000 100000");
  put("v2/slurm/other/memory.max", "5");
  const CgroupLimits limits =
      read_cgroup_limits("0::/slurm/job/step\n", mount("/", "v2", "cgroup2 cgroup2 rw"));
  EXPECT_EQ(limits.bytes, 2e9);
  EXPECT_EQ(limits.cores, 2.5);
}

TEST_F(Cgroups, Version1FindsEachControllerInAContainer) {
  put("my memory/memory.limit_in_bytes", "500000000");
  put("cpu/cpu.cfs_quota_us", "50000");
  put("cpu/cpu.cfs_period_us", "100000");
  put("cpuset/cpu.cfs_quota_us", "1");
  put("cpuset/cpu.cfs_period_us", "100000");
  const CgroupLimits limits =
      read_cgroup_limits("5:cpuset:/\n4:memory:/docker/a:b\n3:cpu,cpuacct:/docker/a:b\n0::/\n",
                         mount("/docker/a:b", "my\\040memory", "cgroup cgroup rw,memory") +
                             mount("/", "cpuset", "cgroup cgroup rw,cpuset") +
                             mount("/docker/a:b", "cpu", "cgroup cgroup rw,cpu,cpuacct"));
  EXPECT_EQ(limits.bytes, 5e8);
  EXPECT_EQ(limits.cores, 0.5);
}

TEST_F(Cgroups, NoLimitAndAnotherJobsLimitAreNone) {
  put("memory/memory.limit_in_bytes", "9223372036854771712");
  put("cpu/cpu.cfs_quota_us", "-1");
  put("cpu/cpu.cfs_period_us", "100000");
  put("v2/memory.max", "1000");
  for (const char* cgroups : {"4:memory:/\n3:cpu:/\n0::/mine\n", "", "nonsense"}) {
    const CgroupLimits limits = read_cgroup_limits(
        cgroups, mount("/", "memory", "cgroup cgroup rw,memory") + mount("/", "cpu", "cgroup cgroup rw,cpu") +
                     mount("/theirs", "v2", "cgroup2 cgroup2 rw") + " - cgroup\n");
    EXPECT_FALSE(limits.bytes);
    EXPECT_FALSE(limits.cores);
  }
}

}  // namespace
}  // namespace domp::solver
