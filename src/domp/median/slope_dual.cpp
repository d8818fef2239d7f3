#include "domp/median/slope_dual.hpp"

#include <algorithm>
#include <cmath>

#include "domp/median/certificate.hpp"

namespace domp::median {
namespace {

/// The estimate of a bound passes the target by this share of the widest gap, since it is off by about that
/// much.
constexpr double kEstimateError = 2e-4;
/// The distance between the values of the prices and the shares can vanish by chance, so this share of its
/// parts counts too.
constexpr double kPartShare = 0.5;

}  // namespace

SlopeDual::SlopeDual(const SlopeModel& model, bnc::Monitor& monitor)
    : model_(model),
      monitor_(monitor),
      ascent_(model.layout, model.bands, model.unit),
      slopes_(model.layout.problem, model.bands, model.tail_weights, model.unit) {}

bool SlopeDual::enter(const bnc::Domain& domain) {
  domain_ = &domain;
  sites_.emplace(model_.layout.problem, domain);
  int live = 0;
  while (live < model_.bands.count() && domain.upper(model_.count_column(live)) > 0) ++live;
  if (!sites_->is_possible() || !ascent_.enter(domain, *sites_, Bands::edge_tick(live))) return false;
  count_by_limits();
  return narrow_by_columns();
}

/// A group counts in a whole band if its floor is beyond it, and in no part of it if its dearest site is not
/// above it.
void SlopeDual::count_by_limits() {
  const std::vector<Group>& groups = model_.layout.groups;
  const NodeLimits& limits = ascent_.limits();
  corridor_.assign(model_.bands.count() + 1, {});
  for (std::size_t group = 0; group < groups.size(); ++group) {
    const auto lane = [&](const std::vector<TickLanes>& ticks) {
      return ticks[group / kBlockSize].lanes[group % kBlockSize];
    };
    corridor_[lane(limits.floors) / Bands::kTicksPerBand].least += groups[group].size;
    corridor_[Bands::edges_below(std::min(lane(limits.lasts), lane(limits.opens)))].most +=
        groups[group].size;
  }
  CountRange beyond = corridor_.back();
  corridor_.pop_back();
  for (auto range = corridor_.rbegin(); range != corridor_.rend(); ++range) {
    const CountRange own = *range;
    *range = beyond;
    beyond = {beyond.least + own.least, beyond.most + own.most};
  }
}

/// No count rises, so a column's upper bound holds in all later bands, and its lower bound in all earlier
/// ones.
bool SlopeDual::narrow_by_columns() {
  const Bands& bands = model_.bands;
  double most = model_.tail_weights.most();
  for (int band = 0; band < bands.count(); ++band) {
    corridor_[band].most = most =
        std::min({most, corridor_[band].most, domain_->upper(model_.count_column(band))});
  }
  double least = 0;
  for (int band = bands.count() - 1; band >= 0; --band) {
    const double at_edge = domain_->lower(model_.count_column(band));
    corridor_[band].least = std::max({least, corridor_[band].least, bands.is_exact(band) ? at_edge : 0});
    least = std::max(corridor_[band].least, at_edge);
    if (least > corridor_[band].most) return false;
  }
  return true;
}

bool SlopeDual::ascend(std::span<const CountRange> corridor, const DualState& start, double target,
                       const DualEffort& effort) {
  slopes_.set_corridor(corridor);
  ascent_.load(start.iterate);
  if (start.iterate.level_ticks.empty()) {
    slopes_.start_at(model_.counts_of(model_.typical));
  } else {
    slopes_.load(start.slopes);
  }
  double best = -lp::kInfinity;
  for (int round = 1;; ++round) {
    const double constant = slopes_.estimate_constant();
    make_transform(model_.bands, slopes_.multipliers(), transform_);
    const double value = constant + ascent_.climb(transform_);
    monitor_.counters().price_steps += TileAscent::kSteps;
    if (value > best || round == 1) {
      best = value;
      ascent_.find_prices(best_prices_);
      best_multipliers_ = slopes_.multipliers();
    }
    const double primal = constant + ascent_.find_counts(counts_);
    const double slope_error = effort.slack > 0 ? slopes_.error(counts_) : lp::kInfinity;
    const double error =
        std::max(primal + slope_error - best, kPartShare * (std::abs(primal - value) + slope_error));
    const double gap = std::min(target - best, model_.widest_gap());
    slopes_.update(counts_);
    if (gap < -kEstimateError * model_.widest_gap() || error <= effort.slack * std::abs(gap)) return true;
    if (round >= effort.rounds || monitor_.stopped()) return false;
  }
}

double SlopeDual::certify() {
  const Problem& problem = model_.layout.problem;
  make_transform(model_.bands, best_multipliers_, transform_);
  transform_.add_origin(problem);
  for (int band = 0; band < std::ssize(best_multipliers_); ++band) {
    const BandMultipliers& own = best_multipliers_[band];
    transform_.add_constant(band_constant(model_.bands, model_.tail_weights, band, own, corridor_[band]));
    // A negative jump cancels within every price and charge, so its size counts towards their rounding error.
    transform_.magnitude -= 2 * std::min(own.jump, 0.0) * problem.people();
  }
  std::vector<double> savings(problem.sites(), 0.0);
  const long double prices = sum_prices(savings);
  std::vector<double> free_savings;
  for (const int site : sites_->free) free_savings.push_back(savings[site]);
  double open_savings = 0;
  for (const int site : sites_->open) open_savings += savings[site];
  return median::certify(problem, transform_,
                         {prices, open_savings, sites_->free, free_savings, sites_->wanted}, proof_);
}

/// Lowers the best prices to where the sites beyond the lists save nothing, and adds what each listed site
/// saves.
long double SlopeDual::sum_prices(std::vector<double>& savings) {
  const Layout& layout = model_.layout;
  const CostTransform::Piece* const pieces = transform_.pieces.data();
  const auto charge = [&](const ListedPair& pair) {
    const CostTransform::Piece& piece = pieces[Bands::edges_below(pair.tick)];
    return piece.value + piece.slope * (pair.cost - piece.from);
  };
  // The charges fall only at negative jumps. This is the least of all pieces after each.
  std::vector<double> lowest(transform_.pieces.size(), kMissing);
  for (std::size_t piece = lowest.size() - 1; piece-- > 0;)
    lowest[piece] = std::min(lowest[piece + 1], pieces[piece + 1].value);

  long double sum = 0;
  for (int group = 0; group < std::ssize(layout.groups); ++group) {
    const std::span<const ListedPair> list = ascent_.tiles().list(group);
    const auto allowed = static_cast<std::size_t>(domain_->upper(layout.place_column(group))) + 1;
    double price =
        std::isfinite(best_prices_[group]) ? std::max(best_prices_[group], std::min(lowest[0], 0.0)) : 0;
    if (allowed > list.size() && list.back().cost <= transform_.ceiling) {
      price = std::min({price, charge(list.back()), lowest[Bands::edges_below(list.back().tick)]});
    }
    best_prices_[group] = price;
    const double size = layout.groups[group].size;
    sum += static_cast<long double>(size) * price;
    for (const ListedPair& pair : list.first(std::min(allowed, list.size()))) {
      if (pair.cost > transform_.ceiling) break;
      const double saved = price - charge(pair);
      if (saved > 0) {
        savings[pair.site] += size * saved;
      } else if (lowest[Bands::edges_below(pair.tick)] >= price) {
        break;
      }
    }
  }
  return sum;
}

}  // namespace domp::median
