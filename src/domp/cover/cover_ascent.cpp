#include "domp/cover/cover_ascent.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <random>

namespace domp::cover {
namespace {

/// A column whose response is this close to positive is expected to take part in a move.
constexpr float kNearlyChosen = 0.01F;
/// The response of a column that is not free. No price brings it back.
constexpr float kOutOfPlay = -1e30F;
/// A row without a price rests for this many sweeps per share that it has to spare, and at most so long.
constexpr float kRestPerShare = 20;
constexpr float kLongestRest = 8;
/// The bound is estimated this often, which costs about one sweep.
constexpr int kSweepsPerEstimate = 5;
/// The estimate passes the target by this share, so that the bound does too, rounding allowed for.
constexpr double kPastTheTarget = 1e-5;
/// Near their optimum the prices need a factor close to 1, so the columns that only a larger one overprices
/// are skipped.
constexpr float kLargestFactor = 1.002F;
constexpr double kFloatEpsilon = std::numeric_limits<float>::epsilon();

struct alignas(sizeof(Floats)) LaneMask {
  std::array<float, kBlockSize> ones;
};

constexpr std::array<LaneMask, 1U << kBlockSize> kLaneMasks = [] {
  std::array<LaneMask, 1U << kBlockSize> masks{};
  for (unsigned bits = 0; bits < masks.size(); ++bits) {
    for (unsigned lane = 0; lane < kBlockSize; ++lane)
      masks[bits].ones[lane] = static_cast<float>(bits >> lane & 1U);
  }
  return masks;
}();

[[gnu::always_inline]] inline void load_mask(Piece piece, Floats& mask) {
  std::memcpy(&mask, &kLaneMasks[piece % kLaneMasks.size()], sizeof mask);
}

[[gnu::always_inline]] inline void add_to_line(const PricedLine& line, float amount, FloatLanes* values) {
  for (const Piece piece : std::span(line.pieces, line.length)) {
    Floats mask;
    load_mask(piece, mask);
    values[piece >> kBlockSize].lanes += amount * mask;
  }
}

DOMP_VECTORISED void add_prices(std::span<const PricedLine> lines, float PricedLine::*price,
                                std::span<FloatLanes> savings) {
  for (FloatLanes& saving : savings) saving.lanes = Floats{};
  for (const PricedLine& line : lines) {
    if (line.*price > 0) add_to_line(line, line.*price, savings.data());
  }
}

DOMP_VECTORISED void move_prices(std::span<PricedLine> lines, FloatLanes* responses) {
  const Floats zeros = {};
  for (PricedLine& line : lines) {
    if (line.rest > 0) {
      --line.rest;
      continue;
    }
    Floats shares = {};
    Floats moving = {};
    for (const Piece piece : std::span(line.pieces, line.length)) {
      Floats mask;
      load_mask(piece, mask);
      const Floats response = responses[piece >> kBlockSize].lanes;
      shares += mask * (response > 0 ? response : zeros);
      moving += response > -kNearlyChosen ? mask : zeros;
    }
    const float missing = 1 - sum_of(shares);
    if (line.price == 0 && missing <= 0) {
      line.rest = static_cast<int>(std::min(kLongestRest, -missing * kRestPerShare));
      continue;
    }
    const float step = std::max(-line.price, missing / std::max(1.0F, sum_of(moving)));
    line.price += step;
    add_to_line(line, step, responses);
  }
}

/// The responses become the shares.
DOMP_VECTORISED void move_shares(std::span<FloatLanes> responses, FloatLanes* shares) {
  const Floats zeros = {};
  for (std::size_t block = 0; block < responses.size(); ++block) {
    Floats& response = responses[block].lanes;
    const Floats share = response > 0 ? response : zeros;
    response += share - shares[block].lanes;
    shares[block].lanes = share;
  }
}

/// In a fixed order, the first rows would take every change upon themselves.
void shuffle_lines(std::span<PricedLine> lines, std::minstd_rand& random) {
  for (std::size_t left = lines.size(); left > 1; --left)
    std::swap(lines[left - 1], lines[(random() * left) >> 31U]);
}

float lane_of(const std::vector<FloatLanes>& values, int slot) {
  return values[slot / kBlockSize].lanes[slot % kBlockSize];
}

void set_lane(std::vector<FloatLanes>& values, int slot, float value) {
  values[slot / kBlockSize].lanes[slot % kBlockSize] = value;
}

}  // namespace

float CoverIterate::price_of(const bnc::Clause& clause) const {
  const auto found = std::ranges::find(clause_prices, clause, &std::pair<bnc::Clause, float>::first);
  return found == clause_prices.end() ? 0 : found->second;
}

CoverAscent::CoverAscent(const PackedCover& packed, const bnc::Monitor& monitor)
    : packed_(packed), cover_(packed.cover()), monitor_(monitor), savings_(packed.blocks()) {}

double CoverAscent::run(const bnc::Domain& domain, const CoverIterate& start, const CoverEffort& effort) {
  sweeps_ = 0;
  has_best_ = false;
  if (!load(domain, start)) return estimate_ = lp::kInfinity;
  estimate_ = open_;
  if (!lines_.empty()) climb(effort);
  return has_best_ || lines_.empty() ? certify(domain) : -lp::kInfinity;
}

void CoverAscent::list_lines(const bnc::Domain& domain, const CoverIterate& start) {
  std::vector<bool> is_covered(cover_.rows(), false);
  free_.clear();
  open_ = 0;
  for (int column = 0; column < cover_.columns(); ++column) {
    if (!domain.is_fixed(column)) free_.push_back({packed_.slot(column), packed_.cost(column)});
    if (domain.lower(column) == 0) continue;
    open_ += packed_.cost(column);
    for (const int row : cover_.column(column)) is_covered[row] = true;
  }
  lines_.clear();
  for (int row = 0; row < cover_.rows(); ++row) {
    if (is_covered[row]) continue;
    const std::span<const Piece> pieces = packed_.row(row);
    const float price =
        start.prices.empty() ? 1 / static_cast<float>(packed_.longest_column()) : start.prices[row];
    lines_.push_back({pieces.data(), static_cast<int>(pieces.size()), row, price});
  }

  const std::size_t first = lines_.size();
  clause_pieces_.clear();
  for (int index = 0; index < std::ssize(domain.clauses()); ++index) {
    const bnc::Clause& clause = domain.clauses()[index];
    if (std::ranges::any_of(*clause, [&](int column) { return domain.lower(column) > 0; })) continue;
    const std::size_t before = clause_pieces_.size();
    packed_.pack(*clause, clause_pieces_);
    lines_.push_back({nullptr, static_cast<int>(clause_pieces_.size() - before), cover_.rows() + index,
                      start.price_of(clause)});
  }
  const Piece* pieces = clause_pieces_.data();
  for (PricedLine& line : std::span(lines_).subspan(first))
    line.pieces = std::exchange(pieces, pieces + line.length);
}

/// Returns false if the domain has a line without a column.
bool CoverAscent::load(const bnc::Domain& domain, const CoverIterate& start) {
  list_lines(domain, start);
  std::vector<Piece> free_lanes(packed_.blocks(), 0);
  for (const auto& [slot, cost] : free_) free_lanes[slot / kBlockSize] |= 1U << (slot % kBlockSize);
  for (const PricedLine& line : lines_) {
    const auto has_free = [&](Piece piece) { return (free_lanes[piece >> kBlockSize] & piece) != 0; };
    if (std::ranges::none_of(std::span(line.pieces, line.length), has_free)) return false;
  }

  shares_.assign(packed_.blocks(), FloatLanes{});
  for (const auto& [column, share] : start.shares) {
    if (!domain.is_fixed(column)) set_lane(shares_, packed_.slot(column), share);
  }
  add_prices(lines_, &PricedLine::price, savings_);
  responses_.assign(packed_.blocks(), FloatLanes{Floats{} + kOutOfPlay});
  for (const auto& [slot, cost] : free_)
    set_lane(responses_, slot, lane_of(shares_, slot) + lane_of(savings_, slot) - cost);
  return true;
}

void CoverAscent::climb(const CoverEffort& effort) {
  const double spare = effort.target - open_;
  std::minstd_rand random;
  double best = -lp::kInfinity;
  while (sweeps_ < effort.sweeps && !monitor_.stopped()) {
    shuffle_lines(lines_, random);
    for (int count = 0; count < kSweepsPerEstimate; ++count, ++sweeps_) {
      move_prices(lines_, responses_.data());
      move_shares(responses_, shares_.data());
    }
    double dual = 0;
    for (const PricedLine& line : lines_) dual += line.price;
    estimate_ = open_ + dual;
    if (!effort.needs_bound && dual <= spare) continue;

    double primal = 0;
    for (const auto& [slot, cost] : free_) {
      const float share = lane_of(shares_, slot);
      set_lane(savings_, slot, lane_of(responses_, slot) - share + cost);
      primal += share * cost;
    }
    const double bound = best_scaling(dual).bound;
    if (bound > best) {
      best = bound;
      has_best_ = true;
      for (PricedLine& line : lines_) line.best_price = line.price;
    }
    const auto [least, most] = std::minmax({best, dual, primal});
    if (best > spare * (1 + kPastTheTarget + packed_.longest_column() * 2 * kFloatEpsilon) ||
        most - least < effort.slack * (spare - best))
      break;
  }
}

/// The prices may all be multiplied by a factor f. The bound f Σ u(i) - Σ (f s(j) - c(j))⁺ rises with f until
/// the columns that it overprices save as much as all the prices.
CoverAscent::Scaling CoverAscent::best_scaling(double dual) {
  scratch_.clear();
  for (const auto& [slot, cost] : free_) {
    const float saving = lane_of(savings_, slot);
    if (saving * kLargestFactor > cost) scratch_.emplace_back(cost / saving, saving);
  }
  double factor = kLargestFactor;
  double saved = 0;
  double overpriced_costs = 0;
  for (std::span rest(scratch_); !rest.empty();) {
    const std::span half = rest.first(rest.size() / 4 + 1);
    std::ranges::nth_element(rest, half.end() - 1, {}, &std::pair<float, float>::first);
    double more = 0;
    double costs = 0;
    for (const auto& [threshold, saving] : half) {
      more += saving;
      costs += threshold * saving;
    }
    if (saved + more >= dual) {
      factor = half.back().first;
      rest = half.first(half.size() - 1);
    } else {
      saved += more;
      overpriced_costs += costs;
      rest = rest.subspan(half.size());
    }
  }
  return {factor, factor * (dual - saved) + overpriced_costs};
}

/// Recomputes the bound from the best prices alone, so nothing that the ascent did needs to be trusted.
double CoverAscent::certify(const bnc::Domain& domain) {
  add_prices(lines_, &PricedLine::best_price, savings_);
  double dual = 0;
  for (const PricedLine& line : lines_) dual += line.best_price;
  const double factor = best_scaling(dual).factor;
  // A saving is a sum of so many floats of one sign. Twice its error also covers what the doubles round.
  const double error =
      (packed_.longest_column() + static_cast<double>(domain.clauses().size()) + 1) * kFloatEpsilon;
  proof_.constant = factor * dual;
  proof_.reduced_costs.resize(cover_.columns());
  for (int column = 0; column < cover_.columns(); ++column)
    proof_.reduced_costs[column] =
        packed_.cost(column) - factor * (1 + error) * lane_of(savings_, packed_.slot(column));
  const double bound = proof_.bound(domain.lower(), domain.upper());
  return std::isfinite(bound) ? bound : -lp::kInfinity;
}

CoverIterate CoverAscent::iterate(const bnc::Domain& domain) const {
  CoverIterate iterate;
  iterate.prices.resize(cover_.rows());
  for (const PricedLine& line : lines_) {
    if (line.index < cover_.rows()) {
      iterate.prices[line.index] = line.price;
    } else if (line.price > 0) {
      iterate.clause_prices.emplace_back(domain.clauses()[line.index - cover_.rows()], line.price);
    }
  }
  for (int column = 0; column < cover_.columns(); ++column) {
    if (const float share = lane_of(shares_, packed_.slot(column)); share > 0)
      iterate.shares.emplace_back(column, share);
  }
  return iterate;
}

}  // namespace domp::cover
