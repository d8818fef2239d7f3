// A non-decreasing transformation of the costs, which turns ordered weights into a p-median problem.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "domp/problem.hpp"

namespace domp::median {

/// Piecewise linear, with upward jumps. Values and slopes are not negative, so a charge has no cancellation.
struct CostTransform {
  /// Holds for the costs above `from`, up to and including the next piece's `from`.
  struct Piece {
    double from = 0;
    double value = 0;
    double slope = 0;
  };

  /// Ascending. The first starts at the least cost, and includes it.
  std::vector<Piece> pieces;
  /// Dearer pairs may not be used.
  double ceiling = kMissing;
  /// Added once to the sum of the clients' charges.
  double constant = 0;
  /// The sum of the sizes of the terms in `constant`, which bounds its rounding error.
  double magnitude = 0;

  void add_constant(double term) {
    constant += term;
    magnitude += std::abs(term);
  }
  /// Adds what the objective would be if every client paid the least cost.
  void add_origin(const Problem& problem) {
    if (problem.least_cost() == 0) return;
    if (problem.has_demands()) {
      constant += problem.least_cost() * problem.lambda()(problem.people());
      magnitude += std::abs(problem.least_cost()) * problem.lambda().size();
      return;
    }
    for (const double weight : problem.weights()) add_constant(weight * problem.least_cost());
  }

  [[nodiscard]] bool is_level_from(std::size_t piece) const {
    return piece + 1 == pieces.size() && pieces[piece].slope == 0;
  }
  /// `piece` starts at 0, and saves the search between calls with ascending costs.
  [[nodiscard]] double charge(double cost, std::size_t& piece) const {
    while (piece + 1 < pieces.size() && cost > pieces[piece + 1].from) ++piece;
    return pieces[piece].value + pieces[piece].slope * (cost - pieces[piece].from);
  }
  [[nodiscard]] double charge(double cost) const {
    const auto end = std::partition_point(pieces.begin() + 1, pieces.end(),
                                          [&](const Piece& own) { return own.from < cost; });
    std::size_t piece = end - pieces.begin() - 1;
    return charge(cost, piece);
  }
};

}  // namespace domp::median
