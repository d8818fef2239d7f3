#include "solver/cluster/dealer.hpp"

#include <algorithm>
#include <cmath>

namespace domp::solver {
namespace {

/// A rank that runs out sooner than this gets twice as many the next time, and one that lasts longer half.
constexpr double kShortMealSeconds = 0.1;
constexpr double kLongMealSeconds = 0.5;
constexpr std::int64_t kLargestParcel = 1024;
/// A rank whose best node has closed this much more of the gap than the worst rank's gets one of that rank's.
/// So the bound of the whole rises about as under one queue.
constexpr double kAheadShare = 0.25;

}  // namespace

std::vector<Transfer> Dealer::deal(std::vector<Hand> hands, bnc::Cutoff cutoff, double now) {
  std::vector<Transfer> transfers;
  for (int rank = 0; rank < std::ssize(hands); ++rank) {
    const bnc::Load& own = hands[rank].load;
    Appetite& appetite = appetites_[rank];
    const double lasted = now - appetite.last_fed;
    // It asks before its workers fall idle, which hides the time on the way.
    const bool is_hungry = own.waiting == 0;
    if (!hands[rank].can_take || (!is_hungry && lasted < kLongMealSeconds)) continue;

    // A donor's last waiting node goes only to a rank that has none at all.
    const auto spare = [&](const Hand& hand) { return (hand.load.waiting + (own.open == 0 ? 1 : 0)) / 2; };
    Hand* donor = nullptr;
    for (Hand& hand : hands) {
      if (spare(hand) > 0 && (donor == nullptr || hand.load.bound < donor->load.bound)) donor = &hand;
    }
    if (donor == nullptr) continue;
    const double lowest = donor->load.bound;
    if (!is_hungry && !(cutoff.exists() && std::isfinite(lowest) &&
                        own.bound - lowest > kAheadShare * (cutoff - lowest) && own.bound > lowest))
      continue;

    if (lasted < kShortMealSeconds) appetite.count = std::min(2 * appetite.count, kLargestParcel);
    if (lasted >= kLongMealSeconds) appetite.count = (appetite.count + 1) / 2;
    appetite = {std::min(appetite.count, spare(*donor)), now};
    donor->load.waiting -= appetite.count;
    transfers.push_back({static_cast<int>(donor - hands.data()), rank, appetite.count});
  }
  return transfers;
}

}  // namespace domp::solver
