// The objective made linear: what it costs, near a given solution, that one person pays a given amount.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "domp/problem.hpp"

namespace domp::heuristics {

/// A piecewise linear function whose slope at a cost is the weight of the position that the cost would take.
/// A swap shifts the positions by a few, so the weights are averaged over their neighbours. That also gives
/// a slope to the costs just below the largest, which leads a search across the plateaus of `center`.
class Linearisation {
 public:
  explicit Linearisation(const Problem& problem);

  /// To SortedCosts::quantiles(). With demands, a position is an equal share of the people.
  void fit(std::span<const double> sorted_costs);
  /// The cost must be finite.
  [[nodiscard]] double operator()(double cost) const {
    const double place = std::clamp((cost - least_) * pieces_per_unit_ + 1, 0.0, last_piece_);
    const Piece& piece = pieces_[static_cast<int>(place)];
    return piece.intercept + piece.slope * cost;
  }

 private:
  struct Piece {
    double intercept = 0;
    double slope = 0;
  };

  std::vector<double> slopes_;  ///< per position
  std::vector<Piece> pieces_;   ///< of equal width; the first and the last reach to infinity
  double last_piece_;
  double least_ = 0;
  double pieces_per_unit_ = 0;
};

}  // namespace domp::heuristics
