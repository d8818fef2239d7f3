// Λ as a broken line whose corners are about as few as the clients, however many people there are.
#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <vector>

#include "domp/problem.hpp"

namespace domp {

/// It is Λ itself, unless that has far more corners than there are clients: `rising`, `falling`, `gini` or a
/// cycle over a large population. It then runs just below Λ, so what bounds its integral bounds the
/// objective.
class TailCurve {
 public:
  struct Vertex {
    double count = 0;
    double value = 0;
    double slope = 0;  ///< up to the next; 0 at the last
  };

  /// Over the counts up to Problem::varying_people(). Its values err no more than those of Lambda do, twice.
  explicit TailCurve(const Problem& problem);

  /// The first is (0, 0), and the last ends the range.
  [[nodiscard]] std::span<const Vertex> vertices() const { return vertices_; }
  /// The index of the last vertex of at most the count.
  [[nodiscard]] int vertex_at(double count) const {
    assert(count >= 0 && count <= vertices_.back().count);
    if (buckets_.empty()) return static_cast<int>(count);
    const Bucket& bucket = buckets_[static_cast<std::size_t>(count * buckets_per_count_)];
    const auto next = std::partition_point(vertices_.begin() + bucket.first, vertices_.begin() + bucket.end,
                                           [&](const Vertex& vertex) { return vertex.count <= count; });
    return static_cast<int>(next - vertices_.begin()) - 1;
  }
  [[nodiscard]] double at(double count, int vertex) const {
    const Vertex& own = vertices_[vertex];
    return own.value + (count - own.count) * own.slope;
  }
  [[nodiscard]] double operator()(double count) const { return at(count, vertex_at(count)); }

 private:
  /// The vertices in one of equal parts of the range.
  struct Bucket {
    int first = 0;
    int end = 0;
  };

  void add_piece(const Lambda::Piece& piece, double shift, double lift, double end);
  void add_cycle(const Lambda& lambda);

  std::vector<Vertex> vertices_;
  std::vector<Bucket> buckets_;  ///< none without demands, where vertex k has the count k
  double buckets_per_count_ = 0;
};

}  // namespace domp
