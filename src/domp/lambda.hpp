// The weights of a population of any size, kept as a few pieces.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "domp/payment.hpp"

namespace domp {

/// Λ(count), the sum of the weights of the `count` people who pay most. A part of a person has that part of
/// the person's weight.
class Lambda {
 public:
  /// The weights from the end of the piece before up to the count `to`. The first person has `weight`, and
  /// each further one `step` more.
  struct Piece {
    double to = 0;
    double weight = 0;
    double step = 0;
    double from = 0;  ///< set by the constructor
    double base = 0;  ///< likewise: Λ(from)

    /// Λ at a count within the piece.
    [[nodiscard]] double at(double count) const {
      const double people = count - from;
      if (step == 0) return base + people * weight;
      const auto whole = static_cast<double>(static_cast<long long>(people));
      return base + whole * (weight + step * (whole - 1) / 2) + (people - whole) * (weight + step * whole);
    }
    /// The weight of the last person before that count.
    [[nodiscard]] double weight_before(double count) const;
  };

  /// The error of a value is at most so many roundings of size(); of the value itself, if no weight that it
  /// sums is negative.
  static constexpr int kRoundings = 16;

  /// The pieces come dearest first, and are cut off at the population. If they end before it, they repeat;
  /// then none may have a step, and all must end at whole counts.
  Lambda(std::span<const Piece> pieces, double population);
  /// Each weight, cheapest first, gets an equal share of the population.
  [[nodiscard]] static Lambda of_list(std::span<const double> weights, double population);
  /// See make_weights(). Throws InputError.
  [[nodiscard]] static Lambda named(std::string_view spec, double population);

  [[nodiscard]] double population() const { return population_; }
  /// None is empty, and two neighbours without a step differ in their weight.
  [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }
  [[nodiscard]] bool repeats() const { return pieces_.back().to < population_; }
  /// The weights of the `count` dearest people alone, who must be more than none.
  [[nodiscard]] Lambda dearest(double count) const { return {pieces_, count}; }

  [[nodiscard]] double operator()(double count) const;
  /// The same. `piece` is any piece's index, and saves the search between calls with nearby counts.
  [[nodiscard]] double at(double count, std::size_t& piece) const {
    if (repeats()) return (*this)(count);
    while (count < pieces_[piece].from) --piece;
    while (count >= pieces_[piece].to && piece + 1 < pieces_.size()) ++piece;
    return pieces_[piece].at(count);
  }
  /// The objective of payments that add up to the population, and are all finite. It sorts them.
  [[nodiscard]] double objective(std::span<Payment> payments) const;
  /// The same of ascending payments, faster, and with a rounding error for each.
  [[nodiscard]] double estimate(std::span<const Payment> ascending) const;

  /// The least and the largest weight of the people between two counts, of which the second is larger.
  [[nodiscard]] std::pair<double, double> weight_range(double from, double to) const;
  /// At least the sum of the sizes of all weights, and equal to it if no piece changes its sign.
  [[nodiscard]] double size() const;
  /// Whether Λ is whole at every whole count.
  [[nodiscard]] bool is_whole() const;
  /// One weight per person, cheapest first. The population and the ends of the pieces must be whole.
  [[nodiscard]] std::vector<double> listed() const;

 private:
  [[nodiscard]] std::size_t piece_at(double count) const;

  std::vector<Piece> pieces_;
  double population_;
};

}  // namespace domp
