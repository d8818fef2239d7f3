#include "domp/point_tree.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <nanoflann.hpp>
#include <utility>

#include "domp/margins.hpp"

namespace domp {
namespace {

/// A few more than are wanted make up for those at the rim, which are dropped.
constexpr int kSpareNeighbours = 3;

struct PointCloud {
  const std::vector<Position>& points;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t index, std::size_t axis) const {
    return points[index][axis];
  }
  template <typename Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

bool is_nearer(const Neighbour& a, const Neighbour& b) {
  return a.separation < b.separation || (a.separation == b.separation && a.index < b.index);
}

/// Collects every point within a radius that shrinks, but keeps `count` of them in. nanoflann's own result
/// keeps them sorted, which takes quadratic time for long lists.
struct Harvest {
  using DistanceType = double;

  std::size_t count = 0;
  std::vector<Neighbour> found = {};
  double square = std::numeric_limits<double>::max();  ///< of the radius

  // NOLINTBEGIN(readability-identifier-naming): nanoflann calls these.
  [[nodiscard]] double worstDist() const { return square; }
  [[nodiscard]] bool full() const { return found.size() >= count; }
  void sort() const {}
  bool addPoint(double distance, std::size_t index) {
    found.push_back({distance, static_cast<int>(index)});
    if (found.size() >= (square < std::numeric_limits<double>::max() ? count + count / 2 : count)) shrink();
    return true;
  }
  // NOLINTEND(readability-identifier-naming)

  void shrink() {
    std::ranges::nth_element(found, found.begin() + static_cast<std::ptrdiff_t>(count) - 1, {},
                             &Neighbour::separation);
    found.resize(count);
    square = std::min(square, found.back().separation);
  }
};

}  // namespace

struct PointTree::Index {
  PointCloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, PointCloud>, PointCloud, 3> tree;

  explicit Index(const std::vector<Position>& points) : cloud{points}, tree(3, cloud) {}
};

PointTree::PointTree(std::vector<Position> points, Ruler ruler)
    : points_(std::move(points)), ruler_(ruler), index_(std::make_unique<Index>(points_)) {}

PointTree::~PointTree() = default;

std::vector<Neighbour> PointTree::nearest(const Position& from, int count) const {
  std::vector<Neighbour> found;
  for (std::size_t wanted = count + kSpareNeighbours; std::ssize(found) < count; wanted *= 2) {
    double sure = kMissing;
    found.clear();
    if (2 * wanted > points_.size()) {
      for (int index = 0; index < std::ssize(points_); ++index) found.push_back({0, index});
      count = 0;
    } else {
      Harvest harvest = {wanted};
      harvest.found.reserve(2 * wanted);
      index_->tree.findNeighbors(harvest, from.data(), {});
      harvest.shrink();
      found = std::move(harvest.found);
      // No point that is left out is nearer than this, whatever the tree's own sums have rounded away.
      sure = ruler_.least_separation(harvest.square) * (1 - kWideMargin);
    }
    for (Neighbour& own : found) own.separation = ruler_.separation(from, points_[own.index]);
    std::erase_if(found, [&](const Neighbour& own) { return !(own.separation < sure); });
  }
  std::sort(found.begin(), found.end(),
            [](const Neighbour& a, const Neighbour& b) { return is_nearer(a, b); });
  return found;
}

}  // namespace domp
