// The nodes of the packing method, in the problem's own terms.
#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/measures.hpp"
#include "domp/packing/sorted_costs.hpp"

namespace domp::packing {
namespace {

class SortedCostTranslator : public bnc::Translator {
 public:
  explicit SortedCostTranslator(std::shared_ptr<const SortedCosts> sorted)
      : sorted_(std::move(sorted)), problem_(sorted_->problem()) {}

  [[nodiscard]] std::string_view name() const override { return "packing"; }

  void describe(int column, const bnc::Domain& domain, std::vector<bnc::Range>& ranges) const override {
    const int position = column - sorted_->column(0);
    if (may_be_split(position))
      ranges.push_back(
          {kQuantile, 1.0 * (problem_.clients() - position), domain.lower(column), domain.upper(column)});
  }

  bool impose(const bnc::Range& range, const bnc::Domain& /*domain*/, bnc::Changes& changes) const override {
    if (range.measure == kQuantile) limit(std::ceil(range.at), range.least, range.most, changes);
    if (range.measure == kCountAbove) {
      // At least K clients pay more than t exactly if the K-th largest cost does.
      limit(std::ceil(range.least), std::nextafter(range.at, kMissing), kMissing, changes);
      limit(std::floor(range.most) + 1, -kMissing, range.at, changes);
    }
    return range.measure != kClientCost;
  }

 private:
  /// The tree splits only beside a change of the weights. Propagation finds the other ranges again.
  [[nodiscard]] bool may_be_split(int position) const {
    if (!sorted_->has(WeightShape::Kind::kSpikes) && !sorted_->has(WeightShape::Kind::kFewChanges))
      return false;
    const std::span<const double> weights = problem_.weights();
    return weights[position] != weights[std::max(position - 1, 0)] ||
           weights[position] != weights[std::min(position + 1, problem_.clients() - 1)];
  }

  /// Limits the K-th largest cost, if there is one.
  void limit(double rank, double least, double most, bnc::Changes& changes) const {
    if (rank >= 1 && rank <= problem_.clients())
      changes.push_back({sorted_->column(problem_.clients() - static_cast<int>(rank)), least, most});
  }

  std::shared_ptr<const SortedCosts> sorted_;
  const Problem& problem_;
};

}  // namespace

std::shared_ptr<const bnc::Translator> make_translator(std::shared_ptr<const SortedCosts> sorted) {
  return std::make_shared<SortedCostTranslator>(std::move(sorted));
}

}  // namespace domp::packing
