#include "bnc/conditions.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace domp::bnc {
namespace {

template <typename Item>
void sort_distinct(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

template <typename Item>
std::vector<Item> difference_of(const std::vector<Item>& items, const std::vector<Item>& known) {
  std::vector<Item> rest;
  std::set_difference(items.begin(), items.end(), known.begin(), known.end(), std::back_inserter(rest));
  return rest;
}

}  // namespace

void Conditions::tidy() {
  sort_distinct(ones);
  sort_distinct(zeros);
  sort_distinct(any_of);
  sort_distinct(ranges);
  std::size_t kept = 0;
  for (const Range& range : ranges) {
    if (kept == 0 || range.measure < 0 || ranges[kept - 1].measure != range.measure ||
        ranges[kept - 1].at != range.at) {
      ranges[kept++] = range;
    } else {
      ranges[kept - 1].least = std::max(ranges[kept - 1].least, range.least);
      ranges[kept - 1].most = std::min(ranges[kept - 1].most, range.most);
    }
  }
  ranges.resize(kept);
}

void Conditions::add(const Conditions& more) {
  ones.insert(ones.end(), more.ones.begin(), more.ones.end());
  zeros.insert(zeros.end(), more.zeros.begin(), more.zeros.end());
  any_of.insert(any_of.end(), more.any_of.begin(), more.any_of.end());
  ranges.insert(ranges.end(), more.ranges.begin(), more.ranges.end());
  tidy();
}

Conditions Conditions::without(const Conditions& known) const {
  return {difference_of(ones, known.ones), difference_of(zeros, known.zeros),
          difference_of(any_of, known.any_of), difference_of(ranges, known.ranges)};
}

Branches undivided(Conditions conditions) { return {{-1, std::move(conditions), -lp::kInfinity}}; }

void graft(Branches& branches, const Branches& others) {
  if (others.empty()) return;
  if (branches.empty()) branches.emplace_back();
  branches.front().bound.reset();
  const int offset = static_cast<int>(branches.size());
  for (const Branch& other : others)
    branches.emplace_back(other).parent = other.parent < 0 ? 0 : other.parent + offset;
}

std::int64_t count_subproblems(const Branches& branches) {
  return std::count_if(branches.begin(), branches.end(),
                       [](const Branch& branch) { return branch.bound.has_value(); });
}

double least_bound(const Branches& branches) {
  double least = lp::kInfinity;
  for (const Branch& branch : branches) least = std::min(least, branch.bound.value_or(lp::kInfinity));
  return least;
}

}  // namespace domp::bnc
