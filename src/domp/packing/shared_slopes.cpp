// Slopes that all clients share, from an augmented Lagrangian of "fewest <= the count <= most".
#include <algorithm>
#include <cmath>

#include "domp/packing/slopes.hpp"

namespace domp::packing {
namespace {

/// A slope moves by its band's scale if the count is off by this share of the clients.
constexpr double kCountShare = 0.05;
/// Per client, for gates that compete; a single one has nothing to be weighed against.
constexpr double kGateStiffness = 0.2;
constexpr double kSingleGateStiffness = 0.01;

int gate_number(const Band& band) {
  return band.width > 0 ? 0 : band.least > 0 ? band.least : -1 - band.most;
}

class SharedSlopes : public Slopes {
 public:
  void start(const Bands& bands, std::span<const SavedSlopes> saved) override {
    bands_ = &bands;
    centres_.assign(bands.size(), {});
    counts_.assign(bands.size(), 0.0);
    auto below = saved.begin();
    double largest = 0;
    for (int index = 0; index < bands.size(); ++index) {
      const Band& band = bands[index];
      const auto is_same = [&](const SavedSlopes& old) { return old.gate == gate_number(band); };
      while (saved.end() - below > 1 && is_same(below[1]) && below[1].from <= band.from) ++below;
      const auto old = band.width > 0 ? below : std::find_if(saved.begin(), saved.end(), is_same);
      Centre& centre = centres_[index];
      if (old != saved.end() && is_same(*old))
        centre = {old->covering * band.scale, old->packing * band.scale};
      largest = std::max(largest, centre.covering + centre.packing);
    }
    if (bands.has_objective()) return;
    // Without an objective only the ratios of the slopes matter, and a new gate starts level with the
    // steepest.
    for (int index = 0; index < bands.size(); ++index) {
      double& slope = bands[index].least > 0 ? centres_[index].packing : centres_[index].covering;
      const auto is_same = [&](const SavedSlopes& old) { return old.gate == gate_number(bands[index]); };
      slope = largest > 0 && std::any_of(saved.begin(), saved.end(), is_same) ? slope / largest : 1;
    }
  }

  [[nodiscard]] std::vector<SavedSlopes> save() const override {
    std::vector<SavedSlopes> saved;
    for (int index = 0; index < bands_->size(); ++index) {
      const Band& band = (*bands_)[index];
      saved.push_back({band.from, static_cast<float>(covering_.at(0, index) / band.scale),
                       static_cast<float>(packing_.at(0, index) / band.scale), gate_number(band)});
    }
    return saved;
  }

  [[nodiscard]] int rows() const override { return 1; }
  [[nodiscard]] std::span<const double> counts() const override { return counts_; }

  double price(const Counts& fewest, const Counts& most) override {
    covering_.reset(1, bands_->size());
    packing_.reset(1, bands_->size());
    double value = 0;
    for (int index = 0; index < bands_->size(); ++index) {
      value += price_band(index, index < bands_->covering_end() ? fewest.at(0, index) : -kMissing,
                          index < bands_->packing_end() ? most.at(0, index) : kMissing);
    }
    covering_.finish();
    packing_.finish();
    return value;
  }

 private:
  /// The slopes when the stage began.
  struct Centre {
    double covering = 0;
    double packing = 0;
  };

  /// How far a slope moves per client by which its count is off.
  [[nodiscard]] double stiffness(const Band& band) const {
    if (bands_->has_objective()) return band.scale / (kCountShare * bands_->problem().clients());
    return bands_->size() > 1 ? kGateStiffness : kSingleGateStiffness;
  }

  double price_band(int index, double fewest, double most) {
    const Band& band = (*bands_)[index];
    const Centre centre = centres_[index];
    const double rho = stiffness(band);
    // π is rho times the way from the count up to the first of these, and σ that down to the second.
    const double pressed = fewest + centre.covering / rho;
    const double lifted = most - centre.packing / rho;
    // The count at which π - σ, which falls with it, equals the slope.
    const auto balance = [&](double slope) {
      const double both = (pressed + lifted - slope / rho) / 2;
      if (both > lifted && both < pressed) return both;
      if (slope != 0) return (slope > 0 ? pressed : lifted) - slope / rho;
      return std::min(pressed, lifted);
    };
    double envelope = bands_->height(band, band.least);
    double count = band.least;
    for (std::size_t corner = 0; corner + 1 < band.corners.size() && count == band.corners[corner];
         ++corner) {
      const int from = band.corners[corner];
      const int to = band.corners[corner + 1];
      const double slope = (bands_->height(band, to) - bands_->height(band, from)) / (to - from);
      const double wanted = balance(slope);
      count = wanted > from ? std::min<double>(wanted, to) : from;
      envelope += slope * (count - from);
    }
    counts_[index] = count;
    const double covering = covering_.at(0, index) = rho * std::max(0.0, pressed - count);
    const double packing = packing_.at(0, index) = rho * std::max(0.0, count - lifted);
    return envelope + (covering - centre.covering) * ((covering + centre.covering) / rho) / 2 +
           (packing - centre.packing) * ((packing + centre.packing) / rho) / 2;
  }

  const Bands* bands_ = nullptr;
  std::vector<Centre> centres_;
  std::vector<double> counts_;
};

}  // namespace

std::unique_ptr<Slopes> make_shared_slopes() { return std::make_unique<SharedSlopes>(); }

}  // namespace domp::packing
