#include "domp/paths/smooth_dual.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numbers>

#include "domp/common/subnormals.hpp"

namespace domp::paths {
namespace {

/// In one ascent a multiplier moves by at most this many temperatures, which keeps the masses in range.
constexpr float kReach = 20;
/// An ascent ends when a few steps gain less than this many temperatures. At 1 the trees grow severalfold.
constexpr double kLeastProgress = 0.12;
/// Added to each variance in the preconditioner, as rows that are almost settled would get huge steps.
constexpr float kLeastCurvature = 0.04F;
/// Once in this many steps a row is scaled so that its state on a typical path has a mass of about 1. Across
/// hundreds of counts the masses can span more than a double does, so those of remote states are clipped.
constexpr int kRescaleSteps = 16;
constexpr double kLargestMass = 1e150;
/// Shares that miss their sum by more than this show that clipping has touched a mass that matters.
constexpr double kShareTolerance = 1e-3;
/// The margin of the sites that only pad a block.
constexpr double kNeverOpen = -1e9;
/// Factors of at most 2 are multiplied over so many sites before a logarithm is taken, and cannot overflow.
constexpr std::size_t kSitesPerLogarithm = 512;

struct MassTables {
  const Chain& chain;
  const Block* skip;
  const Block* take;
  const double* boosts;
  const int* anchors;
  double* rescales;
  Block* to_end;
};

std::size_t round_up(std::size_t size, int multiple) { return (size + multiple - 1) / multiple * multiple; }

DOMP_VECTORISED void exponentiate_all(std::vector<double>& values) {
  for (std::size_t index = 0; index < values.size(); index += kLanes) {
    Lanes lanes;
    std::memcpy(&lanes, &values[index], sizeof lanes);
    exponentiate(lanes);
    std::memcpy(&values[index], &lanes, sizeof lanes);
  }
}

/// Replaces each margin z by 1 / (1 + exp(-z)), and returns the sum of log(1 + exp(z)).
DOMP_VECTORISED double apply_logistic(std::vector<double>& margins) {
  Block positive = filled(0);
  Block factors = filled(1);
  double logarithms = 0;
  for (std::size_t index = 0; index < margins.size(); index += kLanes) {
    Lanes margin;
    std::memcpy(&margin, &margins[index], sizeof margin);
    Lanes small = margin > 0 ? -margin : margin;
    exponentiate(small);
    const Lanes share = (margin > 0 ? 1 : small) / (1 + small);
    std::memcpy(&margins[index], &share, sizeof share);
    positive.lanes += margin > 0 ? margin : 0;
    factors.lanes *= 1 + small;
    if (index % kSitesPerLogarithm != 0 && index + kLanes < margins.size()) continue;
    logarithms += std::log(factors.lanes[0] * factors.lanes[1] * factors.lanes[2] * factors.lanes[3]);
    factors = filled(1);
  }
  return positive.sum() + logarithms;
}

[[gnu::always_inline]] inline void rescale_row(double factor, Block* first, const Block* last) {
  for (Block* block = first; block <= last; ++block) {
    const Lanes scaled = block->lanes * factor;
    block->lanes = scaled < kLargestMass ? scaled : kLargestMass;
  }
}

/// Sums the masses of the paths from each state to the end. Returns the logarithm of the total.
DOMP_VECTORISED double sum_to_end(const MassTables& tables) {
  const Chain& chain = tables.chain;
  int exponent = 0;
  for (int index = chain.size() - 1; index >= 0; --index) {
    const Row row = chain.rows[index];
    const Block* next = tables.to_end + chain.rows[index + 1].origin;
    const double boost = tables.boosts[index];
    const int first = row.origin + row.first_block();
    const int last = row.origin + row.last_block();
    next += row.first_block();
    for (int block = first; block <= last; ++block, ++next) {
      const Lanes after = __builtin_shufflevector(next[0].lanes, next[1].lanes, 1, 2, 3, 4);
      tables.to_end[block].lanes =
          tables.skip[block].lanes * next[0].lanes + tables.take[block].lanes * boost * after;
    }
    if (index % kRescaleSteps != 0) continue;
    const int anchor = tables.anchors[index / kRescaleSteps];
    const double mass = tables.to_end[row.origin + anchor / kLanes].lanes[anchor % kLanes];
    const int power =
        std::min(1022, static_cast<int>(__builtin_bit_cast(std::uint64_t, mass) >> 52U & 0x7ffU) - 1023);
    const double rescale = __builtin_bit_cast(double, static_cast<std::uint64_t>(1023 - power) << 52U);
    rescale_row(rescale, tables.to_end + first, tables.to_end + last);
    tables.rescales[index / kRescaleSteps] = rescale;
    exponent += power;
  }
  return std::log(tables.to_end[chain.rows.front().origin].lanes[0]) + exponent * std::numbers::ln2;
}

/// Carries the masses of the paths from the start across one step. Returns the share of the paths that take
/// it.
[[gnu::always_inline]] inline double advance(const MassTables& tables, int index, Block* from_start) {
  const Row row = tables.chain.rows[index];
  const Block* next = tables.to_end + tables.chain.rows[index + 1].origin;
  const int last = row.last_block();
  if (index % kRescaleSteps == 0) {
    rescale_row(tables.rescales[index / kRescaleSteps], from_start + row.first_block(), from_start + last);
  }
  const double boost = tables.boosts[index];
  Lanes carried = filled(0).lanes;
  Block share = filled(0);
  for (int block = row.first_block(); block <= last; ++block) {
    const Lanes taken = tables.take[row.origin + block].lanes * boost * from_start[block].lanes;
    const Lanes stepped = __builtin_shufflevector(carried, taken, 3, 4, 5, 6);
    share.lanes += stepped * next[block].lanes;
    from_start[block].lanes = from_start[block].lanes * tables.skip[row.origin + block].lanes + stepped;
    carried = taken;
  }
  from_start[last + 1].lanes = __builtin_shufflevector(carried, filled(0).lanes, 3, 4, 5, 6);
  share.lanes += from_start[last + 1].lanes * next[last + 1].lanes;
  return share.sum();
}

[[gnu::always_inline]] inline void start_paths(const MassTables& tables, Block* from_start) {
  from_start[0] = {Lanes{1 / tables.to_end[tables.chain.rows.front().origin].lanes[0], 0, 0, 0}};
}

/// Returns whether the shares are sound: if clipping has touched a mass that matters, they do not add up.
DOMP_VECTORISED bool find_shares(const MassTables& tables, Block* from_start, double* taken) {
  start_paths(tables, from_start);
  bool in_range = true;
  for (int index = 0; index < tables.chain.size(); ++index) {
    taken[index] = advance(tables, index, from_start);
    in_range = in_range && taken[index] < 1 + kShareTolerance;
  }
  const Row& end = tables.chain.rows.back();
  double arrived = 0;
  for (int count = end.least; count <= end.most; ++count)
    arrived += from_start[count / kLanes].lanes[count % kLanes];
  return in_range && std::abs(arrived - 1) < kShareTolerance;
}

/// Returns the mean weighted cost of the paths. A path pays a step's cost by the count that it has there, so
/// the cost between two steps is weighted by Λ(count).
DOMP_VECTORISED double find_counts(const MassTables& tables, const double* tail_weights, Block* from_start,
                                   Averages& averages) {
  const Chain& chain = tables.chain;
  double cost = 0;
  start_paths(tables, from_start);
  for (int index = 0; index < chain.size(); ++index) {
    advance(tables, index, from_start);
    const double width =
        chain.steps[index].cost - (index + 1 < chain.size() ? chain.steps[index + 1].cost : 0);
    if (width == 0) continue;
    const Row row = chain.rows[index + 1];
    Block first = filled(0);
    Block second = filled(0);
    Block weight = filled(0);
    for (int block = row.first_block(); block <= row.last_block(); ++block) {
      const Lanes share = from_start[block].lanes * tables.to_end[row.origin + block].lanes;
      const Lanes count = kLaneNumbers.lanes + static_cast<double>(block * kLanes);
      Lanes tail;
      std::memcpy(&tail, tail_weights + block * kLanes, sizeof tail);
      first.lanes += share * count;
      second.lanes += share * count * count;
      weight.lanes += share * tail;
    }
    averages.counts[index + 1] = first.sum();
    averages.spreads[index + 1] = std::sqrt(std::max(0.0, second.sum() - first.sum() * first.sum()));
    cost += width * weight.sum();
  }
  return cost;
}

DOMP_VECTORISED void finish_curvature(float least, Sample& sample) {
  // Far from a row's balance its curvature is tiny, and a step by it would be far too long.
  for (std::size_t index = 0; index < sample.point.size(); ++index) {
    const float by_slope = 0.5F * std::abs(sample.gradient[index]);
    const float own = sample.curvature[index] + least;
    sample.curvature[index] = own > by_slope ? own : by_slope;
  }
}

}  // namespace

int SmoothDual::ascend(const PathModel& model, const Chain& chain, double temperature, int evaluations,
                       Multipliers& multipliers, const std::atomic<bool>& stop) {
  chain_ = &chain;
  rent_coordinate_ = client_coordinate(model.problem().clients());
  const std::vector<double> prices = chain.prices(multipliers);
  find_move_chances(chain, model.weights_from_top(), prices, temperature, to_end_, skip_, take_);
  if (stop) return 0;
  chain.start_table(1, 0, to_end_);
  from_start_.resize(model.problem().clients() / kLanes + 2);
  boosts_.resize(round_up(chain.size(), kLanes));
  find_anchors();
  taken_.resize(chain.size());
  first_margins_ = chain.rewards(multipliers);
  for (double& margin : first_margins_) margin = (margin - multipliers.rent) / temperature;
  first_margins_.resize(round_up(first_margins_.size(), kLanes), kNeverOpen);
  set_box(multipliers, temperature);

  const FlushSubnormals flush;
  const int made = minimiser_.minimise(*this, lower_, upper_, evaluations, kLeastProgress, stop);
  const std::vector<float>& change = minimiser_.best().point;
  for (int index = 0; index < chain.size(); ++index)
    multipliers.choices[chain.steps[index].choice] += temperature * change[index];
  for (const int client : chain.open_clients)
    multipliers.clients[client] += temperature * change[client_coordinate(client)];
  multipliers.rent += temperature * change[rent_coordinate_];
  chain.restrict(multipliers);
  return made;
}

void SmoothDual::find_anchors() {
  anchors_.clear();
  // It takes a step whenever the chances have added up to one, and never makes a move that has none.
  int count = 0;
  double owed = 0;
  for (int index = 0; index < chain_->size(); ++index) {
    if (index % kRescaleSteps == 0) anchors_.push_back(count);
    const int block = chain_->rows[index].origin + count / kLanes;
    const double chance = take_[block].lanes[count % kLanes];
    owed += chance;
    if (chance == 0 || (owed < 0.5 && skip_[block].lanes[count % kLanes] > 0)) continue;
    ++count;
    --owed;
  }
  rescales_.resize(anchors_.size());
}

void SmoothDual::set_box(const Multipliers& multipliers, double temperature) {
  lower_.assign(round_up(rent_coordinate_ + 1, kSampleAlignment), 0);
  upper_ = lower_;
  const auto release = [&](int coordinate, double most_down) {
    lower_[coordinate] = -static_cast<float>(std::min<double>(kReach, most_down));
    upper_[coordinate] = kReach;
  };
  for (int index = 0; index < chain_->size(); ++index) {
    const Step& step = chain_->steps[index];
    if (step.site_row == SiteRow::kEquality) release(index, kReach);
    if (step.site_row == SiteRow::kInequality) release(index, multipliers.choices[step.choice] / temperature);
  }
  for (const int client : chain_->open_clients) release(client_coordinate(client), kReach);
  release(rent_coordinate_, kReach);
}

void SmoothDual::evaluate(Sample& sample) {
  sample.value = sum_paths(sample.point) + sum_sites(sample.point);
  for (const int client : chain_->open_clients) sample.value -= sample.point[client_coordinate(client)];
  if (std::isfinite(sample.value)) {
    set_gradient(sample);
  } else {
    sample.value = lp::kInfinity;
  }
}

double SmoothDual::sum_paths(const std::vector<float>& point) {
  const float* clients = point.data() + chain_->size();
  for (int index = 0; index < chain_->size(); ++index) {
    boosts_[index] = static_cast<double>(clients[chain_->steps[index].client]) - point[index];
  }
  std::fill(boosts_.begin() + chain_->size(), boosts_.end(), 0.0);
  exponentiate_all(boosts_);
  const MassTables tables = {*chain_,         skip_.data(),     take_.data(),  boosts_.data(),
                             anchors_.data(), rescales_.data(), to_end_.data()};
  const double total = sum_to_end(tables);
  return find_shares(tables, from_start_.data(), taken_.data()) ? total : lp::kInfinity;
}

/// The rent is the multiplier of "open p sites", which makes the sites independent.
double SmoothDual::sum_sites(const std::vector<float>& point) {
  const double rent = point[rent_coordinate_];
  open_ = first_margins_;
  for (double& margin : open_) margin -= rent;
  for (const Link& link : chain_->step_links) open_[link.site] += point[link.from];
  for (const Link& link : chain_->client_links) open_[link.site] += point[client_coordinate(link.from)];
  return apply_logistic(open_) + chain_->sites_to_open * rent;
}

void SmoothDual::set_gradient(Sample& sample) {
  float* gradient = sample.gradient.data();
  float* curvature = sample.curvature.data();
  const int steps = chain_->size();
  std::fill(gradient + steps, gradient + rent_coordinate_, -1.0F);
  std::fill(curvature + steps, curvature + sample.curvature.size(), 0.0F);
  for (int index = 0; index < steps; ++index) {
    const auto taken = static_cast<float>(taken_[index]);
    gradient[index] = -taken;
    curvature[index] = taken * (1 - taken);
  }
  for (int index = 0; index < steps; ++index) {
    const int client = steps + chain_->steps[index].client;
    gradient[client] -= gradient[index];
    curvature[client] += curvature[index];
  }
  const auto add_site = [&](int coordinate, int site) {
    const auto open = static_cast<float>(open_[site]);
    gradient[coordinate] += open;
    curvature[coordinate] += open * (1 - open);
  };
  for (const Link& link : chain_->step_links) add_site(link.from, link.site);
  for (const Link& link : chain_->client_links) add_site(steps + link.from, link.site);
  double open = 0;
  double variance = 0;
  for (const double share : open_) {
    open += share;
    variance += share * (1 - share);
  }
  gradient[rent_coordinate_] = static_cast<float>(chain_->sites_to_open - open);
  curvature[rent_coordinate_] = static_cast<float>(variance);
  finish_curvature(kLeastCurvature, sample);
}

Averages SmoothDual::averages(const PathModel& model, const Multipliers& multipliers) {
  const FlushSubnormals flush;
  const Chain& chain = *chain_;
  const Sample& best = minimiser_.best();
  sum_paths(best.point);
  sum_sites(best.point);
  Averages averages = {taken_, open_, std::vector<double>(chain.rows.size()),
                       std::vector<double>(chain.rows.size())};
  const MassTables tables = {chain,           skip_.data(),     take_.data(),  boosts_.data(),
                             anchors_.data(), rescales_.data(), to_end_.data()};
  averages.value =
      model.base() + find_counts(tables, model.tail_weights().data(), from_start_.data(), averages);

  const std::vector<double> prices = chain.prices(multipliers);
  const std::vector<double> rewards = chain.rewards(multipliers);
  for (int index = 0; index < chain.size(); ++index) averages.value += prices[index] * taken_[index];
  for (std::size_t site = 0; site < rewards.size(); ++site)
    averages.value -= (rewards[site] - multipliers.rent) * open_[site];
  averages.value -= multipliers.rent * chain.sites_to_open;
  for (const int client : chain.open_clients) {
    averages.value += multipliers.clients[client];
    averages.violation +=
        std::abs(best.gradient[client_coordinate(client)]) / static_cast<double>(chain.open_clients.size());
  }
  return averages;
}

}  // namespace domp::paths
