#include "heuristics/linearisation.hpp"

#include <cmath>

namespace domp::heuristics {
namespace {

/// Fine enough for a screen, and small enough to stay in the first cache.
constexpr int kMostPieces = 256;

/// Averages with weights that fall by the factor `decay` per step of distance.
std::vector<double> smoothed(std::span<const double> values, double decay) {
  const int size = static_cast<int>(values.size());
  std::vector<double> sums(size);
  std::vector<double> masses(size);
  double sum = 0;
  double mass = 0;
  for (int index = 0; index < size; ++index) {
    sums[index] = sum = decay * sum + values[index];
    masses[index] = mass = decay * mass + 1;
  }
  sum = mass = 0;
  for (int index = size - 1; index >= 0; --index) {
    sums[index] = (sums[index] + sum) / (masses[index] + mass);
    sum = decay * (sum + values[index]);
    mass = decay * (mass + 1);
  }
  return sums;
}

/// The mean weight of each of so many equal shares of the people who may pay more than the least cost.
std::vector<double> weights_of_shares(const Problem& problem, int shares) {
  std::vector<double> weights(shares);
  const double share = problem.varying_people() / shares;
  const auto tail = [&](int count) {
    return problem.lambda()(std::min(count * share, problem.varying_people()));
  };
  for (int count = 0; count < shares && share > 0; ++count)
    weights[shares - 1 - count] = (tail(count + 1) - tail(count)) / share;
  return weights;
}

}  // namespace

Linearisation::Linearisation(const Problem& problem)
    : pieces_(std::min(problem.clients(), kMostPieces) + 2),
      last_piece_(static_cast<double>(pieces_.size() - 1)) {
  // A swap moves about m / p clients up and as many down, so positions shift by about the root of that.
  const double shift = std::sqrt(static_cast<double>(problem.clients()) / problem.p());
  const double decay = shift / (1 + shift);
  if (problem.has_demands()) {
    const double shares = std::ceil(problem.varying_people() / problem.people() * problem.clients());
    slopes_ = smoothed(weights_of_shares(problem, static_cast<int>(shares)), decay);
  } else {
    slopes_ = smoothed(problem.varying_weights(), decay);
  }
  slopes_.insert(slopes_.begin(), problem.clients() - slopes_.size(),
                 slopes_.empty() ? 0.0 : slopes_.front());
}

void Linearisation::fit(std::span<const double> sorted_costs) {
  const int inner_pieces = static_cast<int>(pieces_.size()) - 2;
  least_ = sorted_costs.front();
  const double width = (sorted_costs.back() - least_) / inner_pieces;
  pieces_per_unit_ = std::isnormal(width) ? 1 / width : 0;
  pieces_.front() = {-slopes_.front() * least_, slopes_.front()};
  std::size_t position = 0;
  double value = 0;
  for (int piece = 0; piece <= inner_pieces; ++piece) {
    const double start = least_ + piece * width;
    while (position + 1 < slopes_.size() && sorted_costs[position] <= start + width / 2) ++position;
    const double slope = slopes_[position];
    pieces_[piece + 1] = {value - slope * start, slope};
    value += slope * width;
  }
}

}  // namespace domp::heuristics
