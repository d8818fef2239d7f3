#include "domp/median/envelope.hpp"

#include <algorithm>
#include <cassert>

#include "domp/margins.hpp"

namespace domp::median {

TailWeights::TailWeights(const Problem& problem)
    : curve_(problem),
      error_(
          rounding_error(problem.has_demands() ? 2 * Lambda::kRoundings + 4 : problem.clients() + 4, 1.0)) {
  assert(problem.is_monotone());
  const std::span<const TailCurve::Vertex> vertices = curve_.vertices();
  for (std::size_t index = 1; index + 1 < vertices.size(); ++index) {
    const TailCurve::Vertex& vertex = vertices[index];
    const double before = vertices[index - 1].slope;
    if (vertex.slope != before)
      (vertex.slope > before ? convex_ : concave_).push_back({vertex.count, vertex.value});
  }
}

std::span<const Corner> TailWeights::between(const std::vector<Corner>& corners, double least, double most) {
  const auto first =
      std::partition_point(corners.begin(), corners.end(), [&](const Corner& c) { return c.count <= least; });
  return {first, std::partition_point(first, corners.end(), [&](const Corner& c) { return c.count < most; })};
}

double TailWeights::intercept(double slope, double least, double most) const {
  // The minimum is at an end or at a convex corner. Each term is charged for its own rounding, so the count 0
  // gives exactly 0, however wide the band that the result is multiplied by.
  const double rate = slope * (1 + error_);
  double lowest =
      std::min((*this)(least) * (1 - error_) - rate * least, (*this)(most) * (1 - error_) - rate * most);
  for (const Corner& corner : convex_corners(least, most))
    lowest = std::min(lowest, corner.value * (1 - error_) - rate * corner.count);
  return lowest;
}

void Envelope::build(const TailWeights& tail_weights, double least, double most) {
  if (!vertices_.empty() && least == this->least() && most == this->most()) return;
  vertices_.assign(1, {least, tail_weights(least)});
  const auto add = [&](const Corner& next) {
    for (; vertices_.size() > 1; vertices_.pop_back()) {
      const Corner& last = vertices_.back();
      const Corner& before = vertices_[vertices_.size() - 2];
      if ((last.value - before.value) * (next.count - last.count) <
          (next.value - last.value) * (last.count - before.count))
        break;
    }
    vertices_.push_back(next);
  };
  for (const Corner& corner : tail_weights.convex_corners(least, most)) add(corner);
  if (most > least) add({most, tail_weights(most)});
  slopes_.resize(vertices_.size() - 1);
  for (std::size_t index = 0; index < slopes_.size(); ++index) {
    slopes_[index] = (vertices_[index + 1].value - vertices_[index].value) /
                     (vertices_[index + 1].count - vertices_[index].count);
  }
}

int Envelope::segment_at(double count) const {
  assert(segments() > 0);
  const auto end = std::partition_point(vertices_.begin() + 1, vertices_.end() - 1,
                                        [&](const Corner& c) { return c.count <= count; });
  return static_cast<int>(end - vertices_.begin()) - 1;
}

double Envelope::operator()(double count) const {
  if (segments() == 0) return vertices_.front().value;
  const int segment = segment_at(count);
  return vertices_[segment].value + slopes_[segment] * (count - vertices_[segment].count);
}

double Envelope::intercept(double slope) const {
  const Corner& touched =
      vertices_[std::lower_bound(slopes_.begin(), slopes_.end(), slope) - slopes_.begin()];
  return touched.value - slope * touched.count;
}

double Envelope::proximal_count(double target, double stiffness) const {
  // The first segment at whose end the derivative is positive.
  int first = 0;
  for (int end = segments(); first < end;) {
    const int middle = (first + end) / 2;
    if (slopes_[middle] + stiffness * (vertices_[middle + 1].count - target) > 0) {
      end = middle;
    } else {
      first = middle + 1;
    }
  }
  if (first == segments()) return most();
  return std::max(vertices_[first].count, target - slopes_[first] / stiffness);
}

}  // namespace domp::median
