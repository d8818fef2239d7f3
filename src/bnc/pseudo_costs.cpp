#include "bnc/pseudo_costs.hpp"

#include <algorithm>
#include <cmath>

namespace domp::bnc {
namespace {

/// A side that the point almost satisfies can still gain much by propagation; that is no rate to extrapolate.
constexpr double kLeastDistance = 0.05;

double distance_to(const BranchKey& branch, Side side) {
  return std::max(kLeastDistance, side == kDown ? branch.fraction : 1 - branch.fraction);
}

}  // namespace

void PseudoCosts::record(const BranchKey& branch, Side side, double gain) {
  if (!std::isfinite(gain)) return;
  const std::lock_guard lock(mutex_);
  for (const int key : {branch.key, kWholeSource}) {
    History& entry = histories_[{branch.source, key}];
    entry.unit_gains[side] += std::max(gain, 0.0) / distance_to(branch, side);
    ++entry.counts[side];
  }
}

Gains PseudoCosts::expected(const BranchKey& branch) const {
  const History own = history(branch.source, branch.key);
  const History whole = history(branch.source, kWholeSource);
  Gains gains;
  for (const Side side : {kDown, kUp}) {
    const History& known = own.counts[side] > 0 ? own : whole;
    const double rate = known.counts[side] > 0 ? known.unit_gains[side] / known.counts[side] : 1;
    gains[side] = rate * distance_to(branch, side);
  }
  return gains;
}

int PseudoCosts::records(const BranchKey& branch) const {
  const History own = history(branch.source, branch.key);
  return std::min(own.counts[kDown], own.counts[kUp]);
}

PseudoCosts::History PseudoCosts::history(int source, int key) const {
  const std::lock_guard lock(mutex_);
  const auto entry = histories_.find({source, key});
  return entry == histories_.end() ? History() : entry->second;
}

}  // namespace domp::bnc
