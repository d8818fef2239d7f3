// Λ as a function of a real count, and its convex envelope over a range of counts.
#pragma once

#include <span>
#include <vector>

#include "domp/common/tail_curve.hpp"

namespace domp::median {

struct CountRange {
  double least = 0;
  double most = 0;
  /// If positive, the count at the band's first threshold is at least this, and a negative jump may hold it
  /// there.
  double held = 0;
};

struct Corner {
  double count = 0;
  double value = 0;
};

/// Λ, the sum of the last weights, as the broken line of TailCurve.
class TailWeights {
 public:
  explicit TailWeights(const Problem& problem);

  /// No count above the least cost can be larger.
  [[nodiscard]] double most() const { return curve_.vertices().back().count; }
  [[nodiscard]] double operator()(double count) const { return curve_(count); }
  /// The corners strictly between two counts at which the slope rises, or falls.
  [[nodiscard]] std::span<const Corner> convex_corners(double least, double most) const {
    return between(convex_, least, most);
  }
  [[nodiscard]] std::span<const Corner> concave_corners(double least, double most) const {
    return between(concave_, least, most);
  }

  /// At most min { Λ(k) - slope k : least <= k <= most }, rounding allowed for. The slope is not negative.
  [[nodiscard]] double intercept(double slope, double least, double most) const;

 private:
  static std::span<const Corner> between(const std::vector<Corner>& corners, double least, double most);

  TailCurve curve_;
  double error_;  ///< relative, of a value of the curve
  std::vector<Corner> convex_;
  std::vector<Corner> concave_;
};

/// It only steers the search: no bound relies on it.
class Envelope {
 public:
  /// Does nothing if it has that range already.
  void build(const TailWeights& tail_weights, double least, double most);

  [[nodiscard]] double least() const { return vertices_.front().count; }
  [[nodiscard]] double most() const { return vertices_.back().count; }
  [[nodiscard]] std::span<const Corner> vertices() const { return vertices_; }
  /// The segment that starts at the last vertex of at most the count. There must be one.
  [[nodiscard]] int segment_at(double count) const;
  [[nodiscard]] int segments() const { return static_cast<int>(slopes_.size()); }
  [[nodiscard]] double slope(int segment) const { return slopes_[segment]; }
  /// The count must be in the range.
  [[nodiscard]] double operator()(double count) const;

  /// min { envelope(k) - slope k }
  [[nodiscard]] double intercept(double slope) const;
  /// The count k that minimises envelope(k) + stiffness / 2 (k - target)².
  [[nodiscard]] double proximal_count(double target, double stiffness) const;

 private:
  std::vector<Corner> vertices_;
  std::vector<double> slopes_;  ///< ascending; one between two vertices
};

}  // namespace domp::median
