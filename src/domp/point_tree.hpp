// The nearest of many points, from a k-d tree. Nothing else includes nanoflann.
#pragma once

#include <memory>
#include <vector>

#include "domp/metric.hpp"

namespace domp {

struct Neighbour {
  double separation = 0;
  int index = 0;
};

class PointTree {
 public:
  PointTree(std::vector<Position> points, Ruler ruler);
  PointTree(const PointTree&) = delete;
  PointTree& operator=(const PointTree&) = delete;
  ~PointTree();

  [[nodiscard]] const std::vector<Position>& points() const { return points_; }
  /// The head of all the points by (separation, index): at least `count` of them, or all.
  [[nodiscard]] std::vector<Neighbour> nearest(const Position& from, int count) const;

 private:
  struct Index;

  std::vector<Position> points_;
  Ruler ruler_;
  std::unique_ptr<const Index> index_;
};

}  // namespace domp
