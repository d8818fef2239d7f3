// A slope per client, for weights that never fall.
//
// The objective is then convex in the clients' shares z of a band: the largest weight goes to the largest
// share, and so on (Lovász's extension of Λ). It is least where each share is as near to one common level as
// covering and packing let it be. Those that stay above the level get the positive weights, and those below
// it the negative ones. That sees remote and central clients, which a count alone would average.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "domp/packing/slopes.hpp"

namespace domp::packing {
namespace {

/// A slope reaches its weight once the share is this far from the level. At 0.1 the trees are several times
/// as large.
constexpr double kRamp = 0.015;
constexpr int kMostLevelSteps = 40;
constexpr double kLevelTolerance = 1e-7;

struct Share {
  double value = 0;
  int client = 0;
};

/// The shares that pull the level one way, those furthest out first, and the weights that they get.
struct Side {
  double value = 0;
  double pull = 0;       ///< the sum of the slopes
  double stiffness = 0;  ///< how fast that falls as the level gives way

  Side(std::span<const Share> shares, std::span<const double> weights, double level) {
    for (std::size_t rank = 0; rank < weights.size() && shares[rank].value > level; ++rank) {
      const double beyond = shares[rank].value - level;
      const double part = std::min(1.0, beyond * (1 / kRamp));
      value += weights[rank] * part * (beyond - part * kRamp / 2);
      pull += weights[rank] * part;
      stiffness += part < 1 ? weights[rank] * (1 / kRamp) : 0;
    }
  }
};

/// The order changes little from one call to the next.
void sort_again(std::span<Share> shares) {
  std::size_t budget = 8 * shares.size();
  for (std::size_t next = 1; next < shares.size(); ++next) {
    const Share moved = shares[next];
    std::size_t place = next;
    for (; place > 0 && shares[place - 1].value < moved.value; --place) shares[place] = shares[place - 1];
    shares[place] = moved;
    if (next - place > budget)
      return std::sort(shares.begin(), shares.end(),
                       [](const Share& a, const Share& b) { return a.value > b.value; });
    budget -= next - place;
  }
}

class RankedSlopes : public Slopes {
 public:
  void start(const Bands& bands, std::span<const SavedSlopes> /*saved*/) override {
    bands_ = &bands;
    const std::span<const double> weights = bands.problem().weights();
    if (positive_.empty() && negative_.empty()) {
      for (auto weight = weights.rbegin(); weight != weights.rend() && *weight > 0; ++weight)
        positive_.push_back(*weight);
      for (auto weight = weights.begin(); weight != weights.end() && *weight < 0; ++weight)
        negative_.push_back(-*weight);
    }
    while (std::ssize(orders_) < bands.size()) {
      Order& order = orders_.emplace_back();
      for (int client = 0; client < rows(); ++client) order.high.push_back({0, client});
      order.low = order.high;
    }
  }

  [[nodiscard]] int rows() const override { return bands_->problem().clients(); }

  double price(const Counts& fewest, const Counts& most) override {
    covering_.reset(rows(), bands_->size());
    packing_.reset(rows(), bands_->size());
    double value = 0;
    for (int band = 0; band < bands_->size(); ++band) {
      Order& order = orders_[band];
      // The low side is negated, to be sorted alike.
      for (Share& share : order.high) share.value = fewest.at(share.client, band);
      for (Share& share : order.low) share.value = -most.at(share.client, band);
      if (!positive_.empty()) sort_again(order.high);
      if (!negative_.empty()) sort_again(order.low);
      const double width = (*bands_)[band].width;
      value += width * find_level(order);
      set_slopes(order.high, positive_, order.level, band, covering_);
      set_slopes(order.low, negative_, -order.level, band, packing_);
    }
    covering_.finish();
    packing_.finish();
    return value;
  }

 private:
  struct Order {
    std::vector<Share> high;
    std::vector<Share> low;
    double level = 0.5;
  };

  /// By Newton's method within a bracket. Returns the band's value per unit of width.
  double find_level(Order& order) const {
    const double total = bands_->problem().tail_weight(rows());
    const double size = 2 * std::accumulate(positive_.begin(), positive_.end(), 0.0) - total;
    // Smoothed shares stray a little beyond 0 and 1.
    double least = -0.5;
    double most = 1.5;
    for (int turn = 1;; ++turn) {
      const Side high(order.high, positive_, order.level);
      const Side low(order.low, negative_, -order.level);
      const double slope = total - high.pull + low.pull;
      (slope > 0 ? most : least) = order.level;
      if (std::abs(slope) <= kLevelTolerance * size || most - least < kLevelTolerance ||
          turn == kMostLevelSteps)
        return total * order.level + high.value + low.value;
      const double next = order.level - slope / (high.stiffness + low.stiffness);
      order.level = next > least && next < most ? next : (least + most) / 2;
    }
  }

  void set_slopes(std::span<const Share> shares, std::span<const double> weights, double level, int band,
                  Charges& charges) const {
    const double width = (*bands_)[band].width;
    for (std::size_t rank = 0; rank < weights.size() && shares[rank].value > level; ++rank)
      charges.at(shares[rank].client, band) =
          width * weights[rank] * std::min(1.0, (shares[rank].value - level) * (1 / kRamp));
  }

  const Bands* bands_ = nullptr;
  std::vector<double> positive_;  ///< the weights above 0, largest first
  std::vector<double> negative_;  ///< the sizes of those below, likewise
  std::vector<Order> orders_;     ///< per band
};

}  // namespace

std::unique_ptr<Slopes> make_ranked_slopes() { return std::make_unique<RankedSlopes>(); }

}  // namespace domp::packing
