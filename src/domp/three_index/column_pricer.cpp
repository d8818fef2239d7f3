#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "domp/margins.hpp"
#include "domp/three_index/pricers.hpp"

namespace domp::three_index {
namespace {

/// Per position and round. With fewer there are more rounds, and with more the master fills with idle
/// columns.
constexpr int kColumnsPerPosition = 10;

class ColumnPricer : public bnc::Pricer {
 public:
  explicit ColumnPricer(std::shared_ptr<const Layout> layout) : layout_(std::move(layout)) {}
  [[nodiscard]] std::string_view name() const override { return "column pricing"; }

  [[nodiscard]] std::vector<bnc::Pattern> decompose(bnc::Point point) const override {
    std::vector<bnc::Pattern> patterns;
    for (int column = layout_->sites(); column < layout_->columns(); ++column) {
      if (point[column] > 0) patterns.push_back({column});
    }
    return patterns;
  }

  void price(const bnc::Domain& domain, lp::Proof& proof,
             std::vector<bnc::Pattern>& patterns) const override {
    std::vector<double>& costs = proof.reduced_costs;
    std::vector<int> negative;
    for (int position = 0; position < layout_->positions(); ++position) {
      negative.clear();
      double least = lp::kInfinity;
      for (int column = layout_->begin(position); column < layout_->end(position); ++column) {
        if (domain.upper(column) == 0) continue;
        least = std::min(least, costs[column]);
        if (costs[column] < 0) negative.push_back(column);
      }
      const int count = std::min<int>(kColumnsPerPosition, std::ssize(negative));
      std::partial_sort(negative.begin(), negative.begin() + count, negative.end(),
                        [&](int a, int b) { return std::pair(costs[a], a) < std::pair(costs[b], b); });
      for (const int column : std::span(negative).first(count)) patterns.push_back({column});
      if (least == lp::kInfinity) continue;

      // A solution has one column of the position, so the least cost is paid once and not by each column.
      proof.constant += least;
      for (int column = layout_->begin(position); column < layout_->end(position); ++column) {
        costs[column] = (costs[column] - least) * (1 - 2 * kEpsilon);
      }
    }
  }

 private:
  std::shared_ptr<const Layout> layout_;
};

}  // namespace

std::shared_ptr<const bnc::Pricer> make_column_pricer(std::shared_ptr<const Layout> layout) {
  return std::make_shared<ColumnPricer>(std::move(layout));
}

}  // namespace domp::three_index
