#include "domp/median/shaving.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/margins.hpp"

namespace domp::median {
namespace {

/// Between two lanes the corridor is as wide as at both together. So there are about this many lanes per
/// width of the corridor that the count falls by, within the given numbers per side. Half as many left gaps
/// up to twice as wide.
constexpr double kLanesPerWidth = 6;
constexpr double kFewestLanes = 60;
constexpr double kMostLanes = 250;
/// Lanes lie up to this many times as far above the least cost as a good solution's payments do, and no band
/// counts as wider than this share of that reach.
constexpr double kLaneReach = 1.1;
constexpr double kWidestBand = 1.0 / 16;
/// The lanes of successive rounds fall into so many different places.
constexpr int kLanePhases = 7;

/// The rounds of a probe that follows another, and of the first on its side.
constexpr int kProbeRounds = 3;
constexpr int kFirstProbeRounds = 6;
/// A probe lies this share of the way in from the end, or of the last probe's distance from home if that is
/// deeper; but at most half way.
constexpr double kBite = 0.1;
/// A lane gets a further probe if the cut passes the probe by another such bite.
constexpr int kMostProbesPerLane = 2;

class CorridorLanes : public bnc::Prober {
 public:
  explicit CorridorLanes(std::shared_ptr<const SlopeModel> model) : model_(std::move(model)) {}
  [[nodiscard]] std::string_view name() const override { return "corridor probing"; }

  /// Lane 2h is the lower side of band h, and lane 2h + 1 its upper side.
  [[nodiscard]] std::vector<int> lanes(bnc::Point /*point*/, const bnc::Domain& domain,
                                       double effort) const override {
    const SlopeModel& model = *model_;
    const double reach = kLaneReach * (model.typical.front().cost - model.bands.edge(0));
    std::vector<double> worths;
    double total = 0;
    double widths = 0;
    for (int band = 0; band < model.bands.count() && model.bands.edge(band) - model.bands.edge(0) <= reach;
         ++band) {
      const CountRange range = model.column_range(band, domain);
      worths.push_back(std::min(model.bands.width(band), kWidestBand * reach) *
                       std::sqrt(largest_loss(range)));
      total += worths.back();
      widths += worths.back() * (range.most - range.least);
    }
    if (!(total > 0)) return {};
    const double wanted = effort * std::clamp(kLanesPerWidth * model.tail_weights.most() * total / widths,
                                              kFewestLanes, kMostLanes);
    const std::vector<int> bands =
        spread_over(worths, std::ceil(wanted),
                    (0.5 + static_cast<double>(domain.revision() % kLanePhases)) / kLanePhases);
    // Each side starts where its corridor has the least room, and its multipliers are small.
    std::vector<int> lanes;
    for (auto band = bands.rbegin(); band != bands.rend(); ++band) lanes.push_back(2 * *band);
    for (const int band : bands) lanes.push_back(2 * band + 1);
    return lanes;
  }

 private:
  [[nodiscard]] double largest_loss(const CountRange& range) const {
    if (range.least >= range.most) return 0;
    Envelope envelope;
    envelope.build(model_->tail_weights, range.least, range.most);
    double loss = 0;
    for (const Corner& corner : model_->tail_weights.concave_corners(range.least, range.most))
      loss = std::max(loss, corner.value - envelope(corner.count));
    return loss;
  }

  std::shared_ptr<const SlopeModel> model_;
};

}  // namespace

void Shaver::restart(std::shared_ptr<const DualState> home, std::span<const BandCounts> counts) {
  home_ = std::move(home);
  home_counts_.assign(counts.begin(), counts.end());
  last_ = {};
}

void Shaver::shave(int lane, double cutoff, bnc::Domain& domain) {
  const Side side = {lane / 2, lane % 2 == 1};
  const bool follows = last_.band >= 0 && last_.is_upper == side.is_upper;
  const int span = follows ? std::max(1, std::abs(side.band - last_.band)) : 1;
  const double grain = model_.grain;
  const double home = home_counts_[side.band].first;
  for (int turn = 0; turn < kMostProbesPerLane && !domain.empty(); ++turn) {
    if (!dual_.enter(domain)) return domain.make_empty();
    const CountRange own = dual_.corridor()[side.band];
    const double end =
        side.is_upper ? own.most : std::max(own.least, model_.column_range(side.band, domain).least);
    const double way = side.inward() * (home - end);
    if (way < grain / 2 || own.most < grain) return;
    if (turn == 0) move_to(side);
    const double distance = std::max((1 - kBite) * (turn == 0 ? std::min(distance_, way) : way), way / 2);
    // A count of 0 would forbid pairs, and its multipliers would then hold for no other count.
    const double count =
        std::clamp(end + side.inward() * grain * std::floor((way - distance) / grain), grain, own.most);
    if (!probe(side, count, follows || turn > 0 ? kProbeRounds : kFirstProbeRounds)) return;

    const double room = cutoff - bound_ + rounding_error(2, std::abs(bound_));
    const double reached = cut(side, room, domain);
    for (int band = std::max(0, side.band - span); band <= side.band + span && band < std::ssize(constants_);
         ++band) {
      if (band != side.band && !domain.empty()) cut({band, side.is_upper}, room, domain);
    }
    distance_ = side.inward() * (home - reached);
    if (side.inward() * (reached - count) < kBite * way + grain) return;
  }
}

/// Carries what the last probe has added to the home's multipliers over to another band.
void Shaver::move_to(Side side) {
  const Side last = std::exchange(last_, side);
  if (last.band < 0 || last.is_upper != side.is_upper) {
    state_ = *home_;
    distance_ = kMissing;
    return;
  }
  // The prices that stand within the probe's jump go with it.
  const int shift = Bands::edge_tick(side.band) - Bands::edge_tick(last.band);
  for (float& tick : state_.iterate.level_ticks) {
    if (!side.is_upper && std::ceil(tick) == Bands::edge_tick(last.band) + 1)
      tick += static_cast<float>(shift);
  }
  const std::vector<SavedSlope> old = state_.slopes;
  const auto at = [](const std::vector<SavedSlope>& slopes, int band) {
    return band >= 0 && band < std::ssize(slopes) ? slopes[band] : SavedSlope();
  };
  for (int band = 0; band < std::ssize(old); ++band) {
    const int from = band + last.band - side.band;
    SavedSlope& own = state_.slopes[band];
    own.excess = at(home_->slopes, band).excess + at(old, from).excess - at(home_->slopes, from).excess;
    own.slope += own.excess - old[band].excess;
    own.jump = side.is_upper && band == side.band
                   ? std::min(0.0F, at(old, from).jump)
                   : std::max(0.0F, at(home_->slopes, band).jump + at(old, from).jump -
                                        at(home_->slopes, from).jump);
  }
}

/// A band's range if the side's count is the given one or further out.
CountRange Shaver::outer_part(Side side, double count, int band) const {
  CountRange range = dual_.corridor()[band];
  if (!side.is_upper && band >= side.band) range.most = std::min(range.most, count);
  if (side.is_upper && band <= model_.bands.last_held_by(side.band))
    range.least = std::max(range.least, count);
  if (side.is_upper && band <= side.band) range.held = count;
  return range;
}

/// Climbs within that part, and takes the bound of its multipliers over the whole corridor. Returns false if
/// there is none.
bool Shaver::probe(Side side, double count, int rounds) {
  std::vector<CountRange> part;
  for (int band = 0; band < model_.bands.count(); ++band) {
    part.push_back(outer_part(side, count, band));
    if (part.back().least > part.back().most) return false;
    if (band != side.band) part.back().held = 0;
  }
  dual_.ascend(part, state_, kMissing, {rounds, 0});
  state_ = dual_.state();
  bound_ = dual_.certify();
  constants_.clear();
  for (int band = 0; band < std::ssize(dual_.multipliers()); ++band) {
    constants_.push_back(band_constant(model_.bands, model_.tail_weights, band, dual_.multipliers()[band],
                                       dual_.corridor()[band]));
  }
  return std::isfinite(bound_);
}

/// Whether the part from the count outwards lifts the constant of the last multipliers by more than the room.
bool Shaver::is_cut_off(Side side, double count, double room) const {
  double rise = 0;
  double size = std::abs(room);
  for (int band = side.band; band >= 0 && band < std::ssize(constants_); band += side.is_upper ? -1 : 1) {
    const CountRange& whole = dual_.corridor()[band];
    const CountRange range = outer_part(side, count, band);
    const BandMultipliers& multipliers = dual_.multipliers()[band];
    if (range.least > range.most) return true;
    if (range.least == whole.least && range.most == whole.most && multipliers.jump >= 0) continue;
    const double constant = band_constant(model_.bands, model_.tail_weights, band, multipliers, range);
    rise += constant - constants_[band];
    size += std::abs(constant) + std::abs(constants_[band]);
  }
  return is_surely_above(rise, room, size);
}

/// Removes as much of the side as the last multipliers rule out, and returns its new end.
double Shaver::cut(Side side, double room, bnc::Domain& domain) const {
  const CountRange range = model_.column_range(side.band, domain);
  const double end = side.is_upper ? range.most : range.least;
  if (range.least > range.most || !is_cut_off(side, end, room)) return end;
  int depth = 0;
  for (int kept = static_cast<int>((range.most - range.least) / model_.grain) + 1; kept - depth > 1;) {
    const int middle = (depth + kept) / 2;
    (is_cut_off(side, end + side.inward() * middle * model_.grain, room) ? depth : kept) = middle;
  }
  const double next = end + side.inward() * (depth * model_.grain + model_.count_step);
  domain.tighten(model_.count_column(side.band), side.is_upper ? 0 : next,
                 side.is_upper ? next : model_.tail_weights.most());
  return next;
}

std::shared_ptr<const bnc::Prober> make_corridor_lanes(std::shared_ptr<const SlopeModel> model) {
  return std::make_shared<CorridorLanes>(std::move(model));
}

}  // namespace domp::median
