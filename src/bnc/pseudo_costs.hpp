// What branching on each disjunction has gained so far, shared by the workers.
#pragma once

#include <array>
#include <map>
#include <mutex>
#include <utility>

namespace domp::bnc {

enum Side : int { kDown, kUp };

/// The rise of the bound on each side.
using Gains = std::array<double, 2>;

/// Names a disjunction across nodes, and says how far its sides are from the point.
struct BranchKey {
  int source = 0;
  int key = 0;
  double fraction = 0.5;
};

/// Thread-safe.
class PseudoCosts {
 public:
  void record(const BranchKey& branch, Side side, double gain);
  /// A side without history takes the mean of its source.
  [[nodiscard]] Gains expected(const BranchKey& branch) const;
  /// The number of records on the side that has fewer.
  [[nodiscard]] int records(const BranchKey& branch) const;

 private:
  struct History {
    Gains unit_gains = {0, 0};
    std::array<int, 2> counts = {0, 0};
  };
  /// The key under which a source's own total stands.
  static constexpr int kWholeSource = -1;

  [[nodiscard]] History history(int source, int key) const;

  mutable std::mutex mutex_;
  std::map<std::pair<int, int>, History> histories_;
};

}  // namespace domp::bnc
