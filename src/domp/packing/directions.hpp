// Turns any vectors, one per site, into unit vectors s with Σ v = wanted e, and gradients back.
//
// One shift is added to all the vectors before they are normalised, and Newton's method finds the one that
// opens the wanted number of sites. So the minimiser needs to know of no constraint.
#pragma once

#include <span>
#include <vector>

#include "domp/packing/site_vectors.hpp"
#include "domp/packing/wide.hpp"

namespace domp::packing {

/// Its matrices have a row per axis and a column per site, and at least one more column of zeros.
class Directions {
 public:
  /// The sum is held on the first so many axes.
  void start(const SiteVectors& vectors, int wanted, int held_axes);
  [[nodiscard]] std::size_t coordinates() const { return static_cast<std::size_t>(rank_) * units_.stride(); }

  /// Takes the first vectors plus these changes.
  void move(std::span<const float> changes);
  [[nodiscard]] const WideMatrix& units() const { return units_; }
  void write(SiteVectors& vectors) const;

  /// Turns the gradient by v into that by the changes. Returns, per site, the multiplier of |v|² = y.
  std::span<const float> pull_back(WideMatrix& gradient);

 private:
  /// Solves Σ (I - s s') x / length = right on the held axes, by conjugate gradients.
  void solve(std::vector<float> right, std::vector<float>& x);

  int rank_ = 0;
  int held_axes_ = 0;
  int sites_ = 0;
  int wanted_ = 0;
  WideMatrix first_;
  WideMatrix moved_;
  WideMatrix units_;
  /// Rows with a number per site.
  enum Row { kIsSite, kInverseLength, kScratch, kMultiplier, kRows };
  WideMatrix rows_;
  std::vector<float> shift_;
};

}  // namespace domp::packing
