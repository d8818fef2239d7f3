#include "solver/limits.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <vector>

#include "solver/platform.hpp"

namespace domp::solver {
namespace {

namespace fs = std::filesystem;

/// Version 1 writes "no limit" as about 2^63.
constexpr double kNoLimitBytes = 0x1p62;

bool is_listed(const std::string& item, const std::string& commas) {
  return ("," + commas + ",").find("," + item + ",") != std::string::npos;
}

/// The list of mounts writes a blank or a backslash as a backslash and three octal digits.
std::string unescaped(const std::string& field) {
  std::string plain;
  for (std::size_t at = 0; at < field.size(); ++at) {
    const bool is_escape = field[at] == '\\' && at + 3 < field.size();
    plain += is_escape ? static_cast<char>(64 * (field[at + 1] - '0') + 8 * (field[at + 2] - '0') +
                                           (field[at + 3] - '0'))
                       : field[at];
    if (is_escape) at += 3;
  }
  return plain;
}

/// The cgroup of a controller; version 2 has the empty one. Each line is "number:controllers:path".
std::optional<fs::path> cgroup_of(const std::string& controller, const std::string& cgroups) {
  std::istringstream lines(cgroups);
  for (std::string number, controllers, path; std::getline(lines, number, ':') &&
                                              std::getline(lines, controllers, ':') &&
                                              std::getline(lines, path);) {
    if (is_listed(controller, controllers)) return path;
  }
  return std::nullopt;
}

/// The folders of that cgroup and of those of its ancestors that are mounted.
std::vector<fs::path> folders_of(const std::string& controller, const std::string& cgroups,
                                 const std::string& mounts) {
  std::vector<fs::path> folders;
  const std::optional<fs::path> cgroup = cgroup_of(controller, cgroups);
  std::istringstream lines(mounts);
  for (std::string line; cgroup && std::getline(lines, line);) {
    if (line.find(" - cgroup") == std::string::npos) continue;
    std::istringstream fields(line);
    std::string word;
    std::string top;
    std::string folder;
    fields >> word >> word >> word >> top >> folder;
    while (fields >> word && word != "-") continue;
    std::string type;
    std::string controllers;
    fields >> type >> word >> controllers;
    if (controller.empty() ? type != "cgroup2" : !is_listed(controller, controllers)) continue;
    // A container sees only the part from its own cgroup down.
    const fs::path below = cgroup->lexically_relative(unescaped(top));
    if (below.empty() || *below.begin() == "..") continue;
    folders.emplace_back(unescaped(folder));
    for (const fs::path& step : below) folders.push_back(folders.back() / step);
  }
  return folders;
}

/// The numbers with which a file begins, up to one that is not positive or a word such as "max".
std::vector<double> numbers_in(const fs::path& file) {
  std::vector<double> numbers;
  std::ifstream stream(file);
  for (double number = 0; stream >> number && number > 0;) numbers.push_back(number);
  return numbers;
}

void lower_to(double value, std::optional<double>& limit) { limit = std::min(value, limit.value_or(value)); }

}  // namespace

CgroupLimits read_cgroup_limits(const std::string& cgroups, const std::string& mounts) {
  CgroupLimits limits;
  const auto read_bytes = [&](const fs::path& file) {
    const std::vector<double> bytes = numbers_in(file);
    if (!bytes.empty() && bytes.front() < kNoLimitBytes) lower_to(bytes.front(), limits.bytes);
  };
  for (const fs::path& folder : folders_of("", cgroups, mounts)) {
    read_bytes(folder / "memory.max");
    // Above this one the kernel does not kill, but slows the process to a crawl.
    read_bytes(folder / "memory.high");
    const std::vector<double> quota = numbers_in(folder / "cpu.max");
    if (quota.size() == 2) lower_to(quota[0] / quota[1], limits.cores);
  }
  for (const fs::path& folder : folders_of("memory", cgroups, mounts))
    read_bytes(folder / "memory.limit_in_bytes");
  for (const fs::path& folder : folders_of("cpu", cgroups, mounts)) {
    const std::vector<double> quota = numbers_in(folder / "cpu.cfs_quota_us");
    if (quota.empty()) continue;
    const std::vector<double> period = numbers_in(folder / "cpu.cfs_period_us");
    if (!period.empty()) lower_to(quota.front() / period.front(), limits.cores);
  }
  return limits;
}

const CgroupLimits& cgroup_limits() {
  static const CgroupLimits limits = read_cgroup_limits(platform::list_cgroups(), platform::list_mounts());
  return limits;
}

int default_threads() {
  const auto cores = static_cast<double>(platform::allowed_cores().size());
  return static_cast<int>(std::ceil(std::min(cores, cgroup_limits().cores.value_or(cores))));
}

}  // namespace domp::solver
