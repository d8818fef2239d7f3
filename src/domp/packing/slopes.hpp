// The slopes, which price the counts of a node's bands.
//
// Covering bounds the clients' shares in a band from below, and packing from above. Give client i a slope
// π(i) >= 0 on the first and σ(i) >= 0 on the second. The clients above a threshold have no more of π - σ
// than the same number of those with the most, so whatever the slopes are,
//
//     objective >= base + Σ min { width Λ(k) - the sum of the k largest π - σ : k in the corridor }
//                       + Σ π(i) φ(cost of i) - Σ σ(i) φ(cost of i)
//
// with sums over the bands. Where the bands are gates alone there is no objective, and a right side above 0
// shows that no solution passes them all.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "domp/packing/bands.hpp"

namespace domp::packing {

/// The slopes of one band, in a form that outlives it.
struct SavedSlopes {
  double from = 0;
  float covering = 0;
  float packing = 0;
  int gate = 0;  ///< 0 for a band with width, and otherwise a number for its limit
};

class Slopes {
 public:
  virtual ~Slopes() = default;

  /// Begins a stage. The bands must outlive it.
  virtual void start(const Bands& bands, std::span<const SavedSlopes> saved) = 0;
  [[nodiscard]] virtual std::vector<SavedSlopes> save() const { return {}; }
  /// Those of the tables of counts and charges.
  [[nodiscard]] virtual int rows() const = 0;
  /// Sets the slopes. They are the gradient of the result, a smooth and convex stand-in for the objective.
  virtual double price(const Counts& fewest, const Counts& most) = 0;
  /// Per band, the count that the last price() settled on; empty if the corridor had no say in it.
  [[nodiscard]] virtual std::span<const double> counts() const { return {}; }

  [[nodiscard]] const Charges& covering() const { return covering_; }
  [[nodiscard]] const Charges& packing() const { return packing_; }
  /// The first line of the inequality, less its rounding error.
  [[nodiscard]] double constant(const Bands& bands) const;

 protected:
  Charges covering_;
  Charges packing_;
};

/// All clients share the slopes of a band, which make its count pay the convex envelope of Λ over the
/// corridor.
[[nodiscard]] std::unique_ptr<Slopes> make_shared_slopes();
/// For weights that never fall. A client's slope is the weight of its rank among the band's shares.
[[nodiscard]] std::unique_ptr<Slopes> make_ranked_slopes();

}  // namespace domp::packing
