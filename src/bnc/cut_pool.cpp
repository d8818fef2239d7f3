#include "bnc/cut_pool.hpp"

#include <algorithm>
#include <mutex>
#include <string_view>
#include <utility>

namespace domp::bnc {
namespace {

/// Well above the LP's own tolerance, so that a cut that is in the LP is never taken again.
constexpr double kLeastPoolViolation = 1e-3;

template <typename Value>
std::size_t hash_bytes(const std::vector<Value>& values) {
  return std::hash<std::string_view>()(
      {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value)});
}

bool same_row(const lp::Row& a, const lp::Row& b) {
  return a.columns == b.columns && a.values == b.values && a.lower == b.lower && a.upper == b.upper;
}

}  // namespace

lp::SharedRow CutPool::add(lp::Row cut) {
  auto shared = std::make_shared<const lp::Row>(std::move(cut));
  if (shared->columns.size() >= capacity_) return shared;
  const std::size_t hash = hash_bytes(shared->columns) * 31 + hash_bytes(shared->values);
  const std::unique_lock lock(mutex_);
  const auto [entry, is_new] = by_hash_.emplace(hash, shared);
  if (!is_new) return same_row(*entry->second, *shared) ? entry->second : shared;
  arrivals_.push_back(hash);
  nonzeros_ += shared->columns.size();
  while (nonzeros_ > capacity_) {
    nonzeros_ -= by_hash_.extract(arrivals_.front()).mapped()->columns.size();
    arrivals_.pop_front();
  }
  return shared;
}

std::vector<lp::SharedRow> CutPool::violated(Point point, std::size_t limit) const {
  std::vector<std::pair<double, lp::SharedRow>> found;
  {
    const std::shared_lock lock(mutex_);
    for (const auto& [hash, cut] : by_hash_) {
      const double violation = cut->violation(point);
      if (violation > kLeastPoolViolation) found.emplace_back(violation, cut);
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  found.resize(std::min(found.size(), limit));
  std::vector<lp::SharedRow> cuts;
  cuts.reserve(found.size());
  for (auto& [violation, cut] : found) cuts.push_back(std::move(cut));
  return cuts;
}

}  // namespace domp::bnc
