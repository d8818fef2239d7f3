// All the parts of one partition, and the knapsacks that join them.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "domp/median/parts/part.hpp"

namespace domp::median {

class PartSet {
 public:
  /// Unless it `is_parallel`, it leaves the monitor's workers alone, and may run inside one of them.
  PartSet(const WholeCharges& charges, const Partition& partition, const PartTools& tools, bool is_parallel,
          std::uint64_t seed)
      : charges_(charges), partition_(partition), tools_(tools), is_parallel_(is_parallel), seed_(seed) {}

  /// Builds anew the part of each marked site, and drops those that have merged. `held` is PartModel's. If
  /// the monitor is stopped meanwhile, the set is of no further use.
  void renew(std::span<const char> is_marked, std::span<const char> held = {});
  /// Passes a solution to every part. They need one before the calls below.
  void consider(std::span<const char> is_open);

  /// The knapsack over the bounds. No solution is charged less in the parts.
  [[nodiscard]] Allotment bound() const;
  /// Whether refine() would do anything.
  [[nodiscard]] bool is_due(const Allotment& bound, double effort);
  /// Searches the parts whose bounds hold that knapsack down.
  bool refine(const Allotment& bound, double effort);
  /// The knapsack over the solutions. It changes the marks, which must be a solution that was considered,
  /// only for a gain, and returns whether it has.
  bool combine(std::vector<char>& is_open) const;

  /// Of all refinements, in the units of the effort.
  [[nodiscard]] double work() const { return work_; }

 private:
  struct Job {
    Part* part = nullptr;
    PartRequest request;
    double work = 0;
  };

  [[nodiscard]] std::vector<Job> due_jobs(const Allotment& bound, double effort);
  void for_each(std::size_t items, const std::function<void(int)>& job);

  const WholeCharges& charges_;
  const Partition& partition_;
  const PartTools& tools_;
  bool is_parallel_;
  std::uint64_t seed_;
  std::map<int, std::unique_ptr<Part>> parts_;
  double work_ = 0;
};

}  // namespace domp::median
