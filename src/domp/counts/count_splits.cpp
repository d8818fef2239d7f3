// The disjunction N(t) < k or N(t) >= k at the start t of a band, for branching and for probing.
#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/counts/plugins.hpp"

namespace domp::counts {
namespace {

/// The bands that one round probes at effort 1, each from both sides.
constexpr double kProbedBands = 40;
/// A probe tries this share of the way from the corridor's edge to the point; a third to a half do as well.
constexpr double kProbeBite = 0.4;

/// The last band on all of which N is at least N(start of this band); -1 if there is none.
int band_held_up_by(const CountModel& model, int band) {
  return model.bands()[band].is_exact ? band : band - 1;
}

bnc::Changes drop_cells(const Band& band, int least, int most, const bnc::Domain& domain) {
  bnc::Changes changes;
  for (int count = std::max(least, band.least); count <= std::min(most, band.most); ++count) {
    if (domain.upper(band.cell(count)) > 0) changes.push_back({band.cell(count), 0, 0});
  }
  return changes;
}

std::optional<bnc::Disjunction> split_count(const CountModel& model, int band, int count,
                                            const bnc::Domain& domain) {
  bnc::Disjunction split = {drop_cells(model.bands()[band], count, model.problem().clients(), domain),
                            drop_cells(model.bands()[band_held_up_by(model, band)], 0, count - 1, domain)};
  if (split.down.empty() || split.up.empty()) return std::nullopt;
  return split;
}

double share_from(const Band& band, int least, bnc::Point point) {
  double share = 0;
  for (int count = std::max(least, band.least); count <= band.most; ++count) share += point[band.cell(count)];
  return share;
}

double mean_count(const Band& band, bnc::Point point) {
  double mean = 0;
  for (int count = band.least; count <= band.most; ++count) mean += count * point[band.cell(count)];
  return mean;
}

class CountCandidates : public bnc::CandidateSource {
 public:
  explicit CountCandidates(SharedModel model) : model_(std::move(model)) {}
  [[nodiscard]] std::string_view name() const override { return "counts"; }

  /// Each band is split at its mean count.
  void collect(bnc::Point point, const bnc::Domain& domain,
               std::vector<bnc::Disjunction>& candidates) const override {
    for (int index = 0; index < model_->band_count(); ++index) {
      if (band_held_up_by(*model_, index) < 0) continue;
      const Band& band = model_->bands()[index];
      const Band& held = model_->bands()[band_held_up_by(*model_, index)];
      const double mean = (mean_count(band, point) + mean_count(held, point)) / 2;
      const int count = static_cast<int>(std::floor(mean + bnc::kIntegrality)) + 1;
      const double above = share_from(band, count, point);
      const double below = 1 - share_from(held, count, point);
      if (std::min(above, below) < bnc::kIntegrality) continue;
      std::optional<bnc::Disjunction> split = split_count(*model_, index, count, domain);
      if (!split) continue;
      split->fraction = above / (above + below);
      split->key = index;
      split->priority = 1 + spread(band, mean, point);
      candidates.push_back(std::move(*split));
    }
  }

 private:
  static double spread(const Band& band, double mean, bnc::Point point) {
    double sum = 0;
    for (int count = band.least; count <= band.most; ++count)
      sum += std::abs(count - mean) * point[band.cell(count)];
    return sum;
  }

  SharedModel model_;
};

/// Lane 2h probes band h from above, and lane 2h + 1 from below.
class CorridorProber : public bnc::Prober {
 public:
  explicit CorridorProber(SharedModel model) : model_(std::move(model)) {}
  [[nodiscard]] std::string_view name() const override { return "corridor probing"; }

  [[nodiscard]] std::vector<int> lanes(bnc::Point /*point*/, const bnc::Domain& domain,
                                       double effort) const override {
    std::vector<int> open_bands;
    for (int index = 0; index < model_->band_count(); ++index) {
      const CountRange range = allowed_counts(model_->bands()[index], domain);
      if (range.least < range.most && band_held_up_by(*model_, index) >= 0) open_bands.push_back(index);
    }
    const std::size_t wanted =
        std::min(open_bands.size(), static_cast<std::size_t>(std::ceil(kProbedBands * effort)));
    // The revision varies which bands are taken from one round to the next.
    const double shift = static_cast<double>(domain.revision() % 7) / 7;
    std::vector<int> lanes;
    for (const int side : {0, 1}) {
      for (std::size_t turn = 0; turn < wanted; ++turn) {
        const std::size_t place = side == 0 ? turn : wanted - 1 - turn;
        lanes.push_back(
            2 * open_bands[static_cast<std::size_t>((place + shift) * open_bands.size() / wanted)] + side);
      }
    }
    return lanes;
  }

  [[nodiscard]] std::optional<bnc::Disjunction> next(int lane, bnc::Point point,
                                                     const bnc::Domain& domain) const override {
    const int index = lane / 2;
    const bool from_above = lane % 2 == 0;
    const Band& band = model_->bands()[from_above ? index : band_held_up_by(*model_, index)];
    const CountRange range = allowed_counts(band, domain);
    const double mean = mean_count(band, point);
    const double way = from_above ? range.most - mean : mean - range.least;
    if (way < 0.5) return std::nullopt;
    const int bite = static_cast<int>(way * kProbeBite);
    std::optional<bnc::Disjunction> split =
        split_count(*model_, index, from_above ? range.most - bite : range.least + bite + 1, domain);
    if (split && from_above) std::swap(split->down, split->up);
    return split;
  }

 private:
  SharedModel model_;
};

}  // namespace

std::shared_ptr<const bnc::CandidateSource> make_count_candidates(SharedModel model) {
  return std::make_shared<CountCandidates>(std::move(model));
}

std::shared_ptr<const bnc::Prober> make_corridor_prober(SharedModel model) {
  return std::make_shared<CorridorProber>(std::move(model));
}

}  // namespace domp::counts
