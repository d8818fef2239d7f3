// The thresholds at which one node counts its clients.
//
// A client that pays c adds φ(c) to the count of a band, where φ rises evenly from 0 to 1 across it. A gate
// is a band without width. If the weights are a few spikes, there are gates alone.
#pragma once

#include <span>
#include <vector>

#include "domp/packing/charges.hpp"
#include "domp/packing/sorted_costs.hpp"

namespace domp::packing {

struct Band {
  double from = 0;
  double to = 0;
  double width = 0;
  double scale = 1;  ///< the size that its slopes are likely to have
  int least = 0;     ///< the corridor
  int most = 0;
  std::vector<int> corners =
      {};  ///< the counts at which the convex envelope of Λ over the corridor touches it
};

class Bands {
 public:
  /// The floors and the ceilings are sorted.
  void build(const SortedCosts& sorted, const bnc::Domain& domain, std::span<const double> floors,
             std::span<const double> ceilings);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] int size() const { return static_cast<int>(bands_.size()); }
  [[nodiscard]] const Band& operator[](int index) const { return bands_[index]; }
  [[nodiscard]] bool has_objective() const { return has_objective_; }
  /// What the thresholds below the first band add to the objective.
  [[nodiscard]] double base() const { return base_; }
  /// What the band adds at this count.
  [[nodiscard]] double height(const Band& band, int count) const {
    return band.width * problem_->tail_weight(count);
  }
  /// No slope of that side need be positive from this band on.
  [[nodiscard]] int covering_end() const { return covering_end_; }
  [[nodiscard]] int packing_end() const { return packing_end_; }

  /// The cost must not be below the given band.
  [[nodiscard]] Spot locate(double cost, int band) const {
    while (band < size() && bands_[band].to <= cost) ++band;
    const bool is_inside = band < size() && cost > bands_[band].from;
    return {band, is_inside ? (cost - bands_[band].from) / bands_[band].width : 0};
  }

 private:
  void add_bands(const SortedCosts& sorted, const bnc::Domain& domain, std::span<const Gate> gates);
  void add_gate(const Gate& gate, double scale);
  void find_corners(Band& band) const;
  void find_ends(std::span<const double> floors, std::span<const double> ceilings);

  const Problem* problem_ = nullptr;
  std::vector<Band> bands_;
  bool has_objective_ = false;
  double base_ = 0;
  int covering_end_ = 0;
  int packing_end_ = 0;
};

}  // namespace domp::packing
