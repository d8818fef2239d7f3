// Compares settings over instances: the paper's table, shifted geometric means, and performance profiles.
#pragma once

#include <string>
#include <vector>

#include "io/bench/run_record.hpp"
#include "io/dataset.hpp"

namespace domp::io {

/// exp(mean of log(value + shift)) - shift. The shift keeps the smallest values from deciding the mean.
[[nodiscard]] double shifted_geometric_mean(const std::vector<double>& values, double shift);

class Comparison {
 public:
  /// Of two runs with the same instance and setting, the later counts. Settings keep their order of
  /// appearance.
  explicit Comparison(const std::vector<RunRecord>& runs);

  /// Markdown: the means by size and setting, then each setting over all instances.
  [[nodiscard]] std::string summary() const;

  /// For each x, the share y of the instances that the setting solved within x times the best time
  /// (Dolan and Moré, Mathematical Programming 91, 2002), as the points where it rises.
  [[nodiscard]] std::vector<Point> profile(std::size_t setting) const;
  [[nodiscard]] std::string profile_svg() const;

 private:
  /// One entry per setting, empty where that run is not there yet.
  using InstanceRuns = std::vector<std::optional<RunRecord>>;

  [[nodiscard]] double charged_seconds(const RunRecord& run) const;
  [[nodiscard]] std::string table_by_size() const;
  [[nodiscard]] std::string table_by_setting() const;
  /// The instances that every setting has run.
  [[nodiscard]] std::vector<const InstanceRuns*> shared_instances() const;

  std::vector<std::string> settings_;
  std::vector<InstanceRuns> instances_;
  double longest_ = 0;
};

}  // namespace domp::io
