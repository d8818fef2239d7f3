// From the clients' costs to the counts of the bands, and from the bands' slopes back to charges on the
// costs.
//
// Both tables have a row per client, or one row that all clients share, and a column per band.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace domp::packing {

/// Where a cost lies: above so many bands, and above this share of the next.
struct Spot {
  int band = 0;
  double share = 0;
};

class BandTable {
 public:
  [[nodiscard]] double& at(int client, int band) { return cells_[client * stride_ + band].value; }
  [[nodiscard]] double at(int client, int band) const { return cells_[client * stride_ + band].value; }
  /// All zero.
  void reset(int rows, int bands) {
    bands_ = bands;
    stride_ = rows > 1 ? bands + 1 : 0;
    cells_.assign(static_cast<std::size_t>(rows) * (bands + 1), {});
  }

 protected:
  /// A row has one more, for whatever lies above all the bands.
  struct Cell {
    double value = 0;
    double sum = 0;
  };

  int bands_ = 0;
  std::ptrdiff_t stride_ = 0;
  std::vector<Cell> cells_;
};

class Counts : public BandTable {
 public:
  /// This share of the client pays a cost at the spot.
  void add(int client, Spot spot, double share) {
    Cell& cell = cells_[client * stride_ + spot.band];
    cell.value += share * spot.share;
    cell.sum += share;
  }
  /// Call it after the last add(); at() is then the count.
  void finish();
};

/// at() is the slope.
class Charges : public BandTable {
 public:
  /// Call it after the slopes are set.
  void finish();
  /// Σ slope φ(cost)
  [[nodiscard]] double of(int client, Spot spot) const {
    const Cell& cell = cells_[client * stride_ + spot.band];
    return cell.sum + spot.share * cell.value;
  }
  [[nodiscard]] double largest() const { return largest_; }

 private:
  double largest_ = 0;
};

}  // namespace domp::packing
