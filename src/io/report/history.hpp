// What the report needs to know of a search, collected from its callbacks in bounded memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "domp/solve.hpp"

namespace domp::io {

class History {
 public:
  struct Sample {
    double seconds = 0;
    std::optional<double> objective;
    std::optional<double> bound;
    std::optional<double> gap;
  };
  struct Phase {
    double seconds = 0;
    std::string name;
  };
  struct Node {
    std::int64_t id = 0;
    std::int64_t parent = -1;
    double bound = 0;
    int depth = 0;
    int kind = 0;  ///< an index into kinds()
  };

  /// More samples than a chart has pixels show nothing more; a million nodes take 32 MB.
  static constexpr std::size_t kMaxSamples = 4000;
  static constexpr std::size_t kMaxNodes = 1'000'000;

  void record(const Progress& progress);
  void record(const NodeReport& node);

  /// The changes of the objective and the bound, thinned out evenly in time if there are many.
  [[nodiscard]] const std::vector<Sample>& samples() const { return samples_; }
  [[nodiscard]] const std::vector<Phase>& phases() const { return phases_; }
  /// The first kMaxNodes nodes.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  /// What became of nodes: "pruned", "branched on sites", ...
  [[nodiscard]] const std::vector<std::string>& kinds() const { return kinds_; }
  /// For each depth, the number of nodes of each kind. It counts all nodes, also those beyond kMaxNodes.
  [[nodiscard]] const std::vector<std::map<int, std::int64_t>>& depths() const { return depths_; }

 private:
  void thin_samples();

  std::vector<Sample> samples_;
  std::vector<Phase> phases_;
  std::vector<Node> nodes_;
  std::vector<std::string> kinds_;
  std::vector<std::map<int, std::int64_t>> depths_;
};

}  // namespace domp::io
