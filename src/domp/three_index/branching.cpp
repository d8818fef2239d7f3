#include "domp/three_index/branching.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace domp::three_index {
namespace {

/// Every solution has exactly one column of each group, so it is in the group's head or in its tail.
class GroupBranching : public bnc::CandidateSource {
 public:
  /// Each group is ordered by rank. With `by_cost`, columns of equal cost stay on the same side.
  GroupBranching(std::string_view kind, std::shared_ptr<const Layout> layout,
                 std::vector<std::vector<int>> groups, bool by_cost)
      : kind_(kind), layout_(std::move(layout)), groups_(std::move(groups)), by_cost_(by_cost) {}

  [[nodiscard]] std::string_view name() const override { return kind_; }

  void collect(bnc::Point point, const bnc::Domain& domain,
               std::vector<bnc::Disjunction>& candidates) const override {
    for (int key = 0; key < std::ssize(groups_); ++key) {
      const std::vector<int>& group = groups_[key];
      const Split split = most_even_split(group, point, domain);
      if (split.head_value == 0) continue;
      bnc::Disjunction disjunction;
      disjunction.key = key;
      disjunction.fraction = 1 - split.head_value;
      double head_cost = 0;
      double tail_cost = 0;
      for (const int column : group) {
        if (domain.upper(column) == 0) continue;
        (height(column) > split.height ? tail_cost : head_cost) += point[column] * layout_->pair(column).cost;
        (height(column) > split.height ? disjunction.down : disjunction.up).push_back({column, 0, 0});
      }
      // The further apart the two sides' mean costs are, the more the point has to change.
      disjunction.priority = std::abs(tail_cost / disjunction.fraction - head_cost / split.head_value);
      candidates.push_back(std::move(disjunction));
    }
  }

 private:
  struct Split {
    double head_value = 0;  ///< 0 if the point has no split
    double height = 0;      ///< the head is the columns of at most this height
  };

  [[nodiscard]] double height(int column) const {
    return by_cost_ ? layout_->pair(column).cost : layout_->rank(column);
  }

  [[nodiscard]] Split most_even_split(std::span<const int> group, bnc::Point point,
                                      const bnc::Domain& domain) const {
    Split best;
    double head_value = 0;
    int previous = -1;
    for (const int column : group) {
      if (point[column] <= bnc::kIntegrality || domain.upper(column) == 0) continue;
      const bool is_more_even = std::abs(head_value - 0.5) < std::abs(best.head_value - 0.5);
      if (previous >= 0 && height(previous) < height(column) && is_more_even) {
        // Midway, unless the two heights are neighbouring doubles.
        const double middle = std::midpoint(height(previous), height(column));
        best = {head_value, middle < height(column) ? middle : height(previous)};
      }
      head_value += point[column];
      previous = column;
    }
    return best;
  }

  std::string_view kind_;
  std::shared_ptr<const Layout> layout_;
  std::vector<std::vector<int>> groups_;
  bool by_cost_;
};

}  // namespace

std::shared_ptr<const bnc::CandidateSource> make_assignment_branching(std::shared_ptr<const Layout> layout) {
  // A counting sort of the columns by rank.
  std::vector<int> counts(layout->ranks(), 0);
  for (int column = layout->sites(); column < layout->columns(); ++column) ++counts[layout->rank(column)];
  std::vector<std::vector<int>> groups(layout->positions());
  std::vector<int> places;
  for (int rank = 0; rank < layout->ranks(); ++rank) {
    std::vector<int>& group = groups[layout->pairs()[rank].client];
    places.push_back(static_cast<int>(group.size()));
    group.resize(group.size() + counts[rank]);
  }
  for (int column = layout->sites(); column < layout->columns(); ++column) {
    groups[layout->pair(column).client][places[layout->rank(column)]++] = column;
  }
  return std::make_shared<GroupBranching>("assignments", std::move(layout), std::move(groups), false);
}

std::shared_ptr<const bnc::CandidateSource> make_position_branching(std::shared_ptr<const Layout> layout) {
  std::vector<std::vector<int>> groups(layout->positions());
  for (int position = 0; position < layout->positions(); ++position) {
    groups[position].resize(layout->end(position) - layout->begin(position));
    std::iota(groups[position].begin(), groups[position].end(), layout->begin(position));
  }
  return std::make_shared<GroupBranching>("counts", std::move(layout), std::move(groups), true);
}

}  // namespace domp::three_index
