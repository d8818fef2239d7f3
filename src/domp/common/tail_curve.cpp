#include "domp/common/tail_curve.hpp"

#include <cmath>

namespace domp {
namespace {

/// Weights that change by a step get so many segments. They lose 2.4e-7 of the largest Λ, which is far less
/// than the bands of the costs do.
constexpr double kSegmentsPerRamp = 1024;
/// A cycle is followed exactly for about so many corners.
constexpr double kCornersOfCycle = 1024;

}  // namespace

TailCurve::TailCurve(const Problem& problem) : vertices_(1) {
  const double most = problem.varying_people();
  if (!problem.has_demands()) {
    for (int count = 1; count <= most; ++count) {
      vertices_.back().slope = problem.weights()[problem.clients() - count];
      vertices_.push_back({1.0 * count, problem.tail_weight(count)});
    }
    return;
  }
  if (most > 0) {
    const Lambda lambda = problem.lambda().dearest(most);
    if (lambda.repeats()) {
      add_cycle(lambda);
    } else {
      for (const Lambda::Piece& piece : lambda.pieces()) add_piece(piece, 0, 0, most);
    }
  }

  // The product with a count never falls as the count rises, however it is rounded.
  buckets_per_count_ = most > 0 ? static_cast<double>(vertices_.size() - 1) / most : 0;
  buckets_.resize(static_cast<std::size_t>(most * buckets_per_count_) + 1);
  int vertex = 0;
  for (std::size_t bucket = 0; bucket < buckets_.size(); ++bucket) {
    buckets_[bucket].first = vertex;
    while (vertex < std::ssize(vertices_) &&
           static_cast<std::size_t>(vertices_[vertex].count * buckets_per_count_) == bucket)
      ++vertex;
    buckets_[bucket].end = vertex;
  }
}

/// Appends the piece, moved to the right and up, as far as the count `end`.
void TailCurve::add_piece(const Lambda::Piece& piece, double shift, double lift, double end) {
  const double to = std::min(piece.to, end - shift);
  const auto add_segment = [&](double count, double value, double slope) {
    if (shift + count <= vertices_.back().count) return;
    vertices_.back().slope = slope;
    vertices_.push_back({shift + count, lift + value});
  };
  if (piece.step == 0) return add_segment(to, piece.at(to), piece.weight);

  const double last = std::ceil(to - piece.from) - 1;
  const double stride = std::ceil(last / kSegmentsPerRamp);
  for (double person = 0; person < last;) {
    const double next = std::min(person + stride, last);
    const double weight = piece.weight + piece.step * person;
    if (piece.step < 0) {
      // Λ is concave here, so it lies above its chords.
      add_segment(piece.from + next, piece.at(piece.from + next),
                  weight + piece.step * (next - person - 1) / 2);
    } else {
      // Λ is convex here, so it lies above the line through any one person. Two of those meet half way.
      const double length = (next - person + 1) / 2;
      add_segment(piece.from + person + length, piece.at(piece.from + person) + length * weight, weight);
    }
    person = next;
  }
  add_segment(to, piece.at(to), piece.weight + piece.step * last);
}

/// Beyond the first turns, it follows the line of the mean weight through the lowest corners.
void TailCurve::add_cycle(const Lambda& lambda) {
  const std::span<const Lambda::Piece> pieces = lambda.pieces();
  const double period = pieces.back().to;
  const double per_turn = lambda(period);
  const double most = lambda.population();
  const double mean = per_turn / period;
  const Lambda::Piece& lowest =
      *std::min_element(pieces.begin(), pieces.end(), [&](const Lambda::Piece& a, const Lambda::Piece& b) {
        return a.base - mean * a.from < b.base - mean * b.from;
      });
  const int turns = static_cast<int>(std::ceil(kCornersOfCycle / static_cast<double>(pieces.size())));
  for (int turn = 0; turn <= turns; ++turn) {
    for (const Lambda::Piece& piece : pieces) {
      if (turn == turns && &piece == &lowest) break;
      add_piece(piece, turn * period, turn * per_turn, most);
    }
  }
  Vertex& last = vertices_.back();
  if (last.count == most) return;
  last.slope = mean;
  const Vertex end = {most, last.value + (most - last.count) * mean};
  vertices_.push_back(end);
}

}  // namespace domp
