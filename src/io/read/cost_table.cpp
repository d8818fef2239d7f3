#include "io/read/cost_table.hpp"

#include <algorithm>
#include <utility>

namespace domp::io {
namespace {

std::pair<int, int> ends_of(const PairCost& pair) { return {pair.client, pair.site}; }

}  // namespace

const PairCost* CostTable::find(std::size_t client, std::size_t site) const {
  const std::pair ends(static_cast<int>(client), static_cast<int>(site));
  const auto found = std::ranges::lower_bound(pairs, ends, {}, ends_of);
  return found != pairs.end() && ends_of(*found) == ends ? &*found : nullptr;
}

void CostTable::add(std::vector<PairCost> more) {
  std::ranges::sort(more, {}, ends_of);
  pairs.reserve(pairs.size() + more.size());
  const auto middle = pairs.insert(pairs.end(), more.begin(), more.end());
  std::ranges::inplace_merge(pairs, middle, {}, ends_of);
}

void CostTable::sort_pairs() { std::ranges::sort(pairs, {}, ends_of); }

}  // namespace domp::io
