#include "domp/lambda.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "lp/sum.hpp"

namespace domp {

double Lambda::Piece::weight_before(double count) const {
  return weight + step * (std::ceil(count - from) - 1);
}

Lambda::Lambda(std::span<const Piece> pieces, double population) : population_(population) {
  assert(population > 0);
  for (const Piece& given : pieces) {
    const double from = pieces_.empty() ? 0 : pieces_.back().to;
    const double to = std::min(given.to, population);
    if (to <= from) continue;
    const double step = to - from > 1 ? given.step : 0;
    if (from > 0 && step == 0 && pieces_.back().step == 0 && pieces_.back().weight == given.weight) {
      pieces_.back().to = to;
    } else {
      pieces_.push_back({to, given.weight, step, from});
    }
  }
  assert(!pieces_.empty());
  if (pieces_.size() == 1) pieces_.back().to = population;
  lp::Sum sum;
  for (Piece& piece : pieces_) {
    const double own = piece.at(piece.to);
    piece.base = sum;
    sum += own;
  }
}

Lambda Lambda::of_list(std::span<const double> weights, double population) {
  const auto count = static_cast<double>(weights.size());
  std::vector<Piece> pieces;
  for (auto weight = weights.rbegin(); weight != weights.rend(); ++weight) {
    // In this order the ends are exact wherever the shares are whole.
    pieces.push_back({population / count * static_cast<double>(pieces.size() + 1), *weight});
  }
  pieces.back().to = population;
  return {pieces, population};
}

std::size_t Lambda::piece_at(double count) const {
  return std::partition_point(pieces_.begin(), pieces_.end() - 1,
                              [&](const Piece& piece) { return piece.to <= count; }) -
         pieces_.begin();
}

double Lambda::operator()(double count) const {
  assert(count >= 0 && count <= population_);
  if (!repeats()) return pieces_[piece_at(count)].at(count);
  // The period is whole, and so is its product with the turns: the rest is exact.
  const Piece& last = pieces_.back();
  const double turns = std::floor(std::floor(count) / last.to);
  const double rest = count - turns * last.to;
  return turns * last.at(last.to) + pieces_[piece_at(rest)].at(rest);
}

double Lambda::objective(std::span<Payment> payments) const {
  std::sort(payments.begin(), payments.end(), is_dearer);
  lp::Sum sum;
  double count = 0;
  double before = 0;
  std::size_t piece = 0;
  for (auto payment = payments.begin(); payment != payments.end(); ++payment) {
    count += payment->people;
    // Equal costs are taken together, so that neither their order nor their number shows in the rounding.
    if (payment + 1 != payments.end() && payment[1].cost == payment->cost) continue;
    const double after = at(count, piece);
    if (after == before) continue;
    sum.add_product(payment->cost, after);
    sum.add_product(payment->cost, -std::exchange(before, after));
  }
  assert(count == population_);
  return sum;
}

double Lambda::estimate(std::span<const Payment> ascending) const {
  double sum = 0;
  double count = 0;
  double before = 0;
  for (auto payment = ascending.rbegin(); payment != ascending.rend();) {
    // A copy of the piece stays in registers while the counts are within it.
    const Piece piece = pieces_[piece_at(count + payment->people)];
    do {
      count += payment->people;
      const double after = repeats() ? (*this)(count) : piece.at(count);
      sum += payment->cost * (after - std::exchange(before, after));
    } while (++payment != ascending.rend() && (count + payment->people < piece.to || repeats()));
  }
  return sum;
}

std::pair<double, double> Lambda::weight_range(double from, double to) const {
  assert(from < to);
  const double period = pieces_.back().to;
  double start = repeats() ? std::floor(std::floor(from) / period) * period : 0;
  std::size_t index = piece_at(from - start);
  const Piece& first = pieces_[index];
  double least = first.weight + first.step * std::floor(from - start - first.from);
  double most = least;
  for (std::size_t seen = 0; seen < pieces_.size() && start + pieces_[index].from < to; ++seen) {
    const Piece& piece = pieces_[index];
    const double last = piece.weight_before(std::min(piece.to, to - start));
    least = std::min({least, last, seen > 0 ? piece.weight : last});
    most = std::max({most, last, seen > 0 ? piece.weight : last});
    if (++index < pieces_.size()) continue;
    index = 0;
    start += period;
  }
  return {least, most};
}

double Lambda::size() const {
  // The size of a weight is convex along a piece, so its mean is at most that of the two ends.
  std::vector<Piece> sizes = pieces_;
  for (Piece& piece : sizes) {
    const double last = std::abs(piece.weight_before(piece.to));
    piece.weight = std::abs(piece.weight);
    if (piece.step != 0) piece.step = (last - piece.weight) / (std::ceil(piece.to - piece.from) - 1);
  }
  return Lambda(sizes, population_)(population_);
}

bool Lambda::is_whole() const {
  return std::all_of(pieces_.begin(), pieces_.end(), [](const Piece& piece) {
    return piece.to == std::floor(piece.to) && piece.weight == std::floor(piece.weight) &&
           piece.step == std::floor(piece.step);
  });
}

std::vector<double> Lambda::listed() const {
  std::vector<double> weights(static_cast<std::size_t>(population_));
  for (auto weight = weights.rbegin(); weight != weights.rend();) {
    for (const Piece& piece : pieces_) {
      for (int person = 0; person < piece.to - piece.from && weight != weights.rend(); ++person)
        *weight++ = piece.weight + piece.step * person;
    }
  }
  return weights;
}

}  // namespace domp
