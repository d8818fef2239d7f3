#include "heuristics/sorted_costs.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>
#include <utility>

namespace domp::heuristics {
namespace {

/// With fewer, a merge costs no more than finding the changes does.
constexpr int kFewestClientsToSum = 500;
/// From these on, a swap moves so few of the clients that the linearisation is close, and a merge would take
/// ten times as long as all the rest.
constexpr int kFewestClientsToEstimate = 20'000;
constexpr int kFewestSitesToEstimate = 100;

}  // namespace

SortedCosts::SortedCosts(const Problem& problem)
    : problem_(problem), has_demands_(problem.has_demands()), linearisation_(problem) {
  if (!problem.varying_lambda() || problem.clients() < kFewestClientsToSum) return;
  const auto [least, most] = problem.varying_lambda()->weight_range(0, problem.varying_people());
  if (least == most) equal_weight_ = most;
  is_additive_ = equal_weight_ || (least >= 0 && problem.clients() >= kFewestClientsToEstimate &&
                                   problem.p() >= kFewestSitesToEstimate);
}

template <typename Paid>
void SortedCosts::List<Paid>::assign(std::span<const double> costs, std::span<const double> demands) {
  present.assign(costs.size() + 1, as_paid<Paid>(kMissing, 0));
  trial.resize(present.size(), present.back());
  std::transform(costs.begin(), costs.end(), demands.begin(), present.begin(), as_paid<Paid>);
  std::sort(present.begin(), present.end() - 1);
}

template <typename Paid>
const std::vector<Paid>& SortedCosts::List<Paid>::merge() {
  std::sort(removed.begin(), removed.end());
  std::sort(added.begin(), added.end());
  removed.push_back(present.back());
  added.push_back(present.back());
  const Paid* from = present.data();
  const Paid* out = removed.data();
  const Paid* in = added.data();
  Paid* to = trial.data();
  while (true) {
    const Paid next = std::min(*out, *in);
    while (*from < next) *to++ = *from++;
    if (cost_of(next) == kMissing) break;
    if (*out == next) {
      ++from;
      ++out;
    } else {
      *to++ = *in++;
    }
  }
  removed.clear();
  added.clear();
  return trial;
}

void SortedCosts::assign(std::span<const double> costs) {
  assert(std::ssize(costs) == problem_.clients());
  if (has_demands_) {
    payments_.assign(costs, problem_.demands());
    value_ = weigh(payments_.present);
  } else {
    costs_.assign(costs, problem_.demands());
    value_ = weigh(costs_.present);
  }
  assigned_value_ = value_;
  sum_ = trial_sum_ = 0;
}

std::span<const double> SortedCosts::quantiles() {
  const int clients = problem_.clients();
  if (!has_demands_) return std::span(costs_.present).first(clients);
  quantiles_.resize(clients);
  const double share = problem_.people() / clients;
  const Payment* payment = payments_.present.data();
  double passed = payment->people;
  for (int position = 0; position < clients; ++position) {
    while (passed < (position + 0.5) * share) passed += (++payment)->people;
    quantiles_[position] = payment->cost;
  }
  return quantiles_;
}

double SortedCosts::try_changes() {
  if (is_additive_) {
    tried_sum_ = std::exchange(trial_sum_, sum_);
    return trial_value_ = assigned_value_ + equal_weight_.value_or(1) * static_cast<double>(tried_sum_);
  }
  trial_value_ = has_demands_ ? weigh(payments_.merge()) : weigh(costs_.merge());
  return trial_value_;
}

void SortedCosts::commit() {
  value_ = trial_value_;
  if (is_additive_) {
    sum_ = trial_sum_ = tried_sum_;
    return;
  }
  costs_.present.swap(costs_.trial);
  payments_.present.swap(payments_.trial);
}

double SortedCosts::weigh(const std::vector<double>& costs) const {
  // Independent sums, which the compiler turns into vector instructions.
  constexpr std::size_t kLanes = 8;
  const std::span<const double> weights = problem_.weights();
  std::array<double, kLanes> sums{};
  std::size_t position = 0;
  for (; position + kLanes <= weights.size(); position += kLanes) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      sums[lane] += weights[position + lane] * costs[position + lane];
    }
  }
  for (; position < weights.size(); ++position) sums[0] += weights[position] * costs[position];
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

double SortedCosts::weigh(const std::vector<Payment>& payments) const {
  return problem_.lambda().estimate(std::span(payments).first(problem_.clients()));
}

}  // namespace domp::heuristics
