#include "domp/three_index/separation.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "domp/three_index/model.hpp"
#include "domp/three_index/order_rows.hpp"

namespace domp::three_index {
namespace {

/// Ten times the LP's feasibility tolerance, so that a row of the LP is not found again.
constexpr double kLeastViolation = 1e-6;
/// Violations that differ by less are equal but for rounding.
constexpr double kSameViolation = 1e-9;

struct ViolatedRow {
  double violation = 0;
  int position = 0;
  int column = 0;
};

/// Chooses among the violated SOC, so that both separators differ only in how they measure them.
class StrongOrderSeparator : public bnc::Separator {
 public:
  StrongOrderSeparator(std::shared_ptr<const Layout> layout, const SeparationSettings& settings)
      : layout_(std::move(layout)), settings_(settings) {}

  [[nodiscard]] bool is_lazy() const override { return settings_.lazy; }

  void separate(const bnc::SeparationRequest& request, std::vector<lp::Row>& cuts) const override {
    // The cap keeps the margin from hiding an integer point's violation of 1 when b is just below 2.
    const double least = std::min(settings_.violation - 1 + kLeastViolation, 1 - kLeastViolation);
    std::vector<ViolatedRow> found;
    std::vector<double> violations;
    for (int position = 1; position < layout_->positions(); ++position) {
      violations.resize(strong_rows_end(*layout_, position) - layout_->begin(position));
      if (violations.empty()) continue;
      measure(position, request.point, violations);
      const int first = request.most_violated ? most_violated(violations) : 0;
      const int last = request.most_violated ? first + 1 : static_cast<int>(violations.size());
      for (int index = first; index < last; ++index) {
        if (violations[index] > least)
          found.push_back({violations[index], position, layout_->begin(position) + index});
      }
    }

    std::stable_sort(found.begin(), found.end(),
                     [](const ViolatedRow& a, const ViolatedRow& b) { return a.violation > b.violation; });
    std::size_t nonzeros = 0;
    for (const ViolatedRow& violated : found) {
      cuts.push_back(row(violated, request.domain));
      nonzeros += cuts.back().columns.size();
      if (nonzeros >= settings_.most_nonzeros) break;
    }
  }

 protected:
  [[nodiscard]] const Layout& layout() const { return *layout_; }

 private:
  /// Writes the left side less 1 for each SOC of the position.
  virtual void measure(int position, bnc::Point point, std::span<double> violations) const = 0;
  [[nodiscard]] virtual lp::Row row(const ViolatedRow& violated, const bnc::Domain& domain) const = 0;

  /// The left side is constant between the ranks that the point uses. The row in the middle of the highest
  /// stretch halves the room in which the two positions can cross again.
  static int most_violated(std::span<const double> violations) {
    const double high = *std::max_element(violations.begin(), violations.end()) - kSameViolation;
    const auto is_high = [&](double violation) { return violation >= high; };
    const auto first = std::find_if(violations.begin(), violations.end(), is_high);
    const auto last = std::find_if_not(first, violations.end(), is_high);
    return static_cast<int>(first - violations.begin() + (last - first - 1) / 2);
  }

  std::shared_ptr<const Layout> layout_;
  SeparationSettings settings_;
};

class RunningSeparator : public StrongOrderSeparator {
 public:
  using StrongOrderSeparator::StrongOrderSeparator;
  [[nodiscard]] std::string_view name() const override { return "SOC separation"; }

 private:
  void measure(int position, bnc::Point point, std::span<double> violations) const override {
    int leaving = layout().begin(position - 1);
    int entering = layout().begin(position);
    double sum = 0;
    for (int column = leaving; column < entering; ++column) sum += point[column];
    for (double& violation : violations) {
      while (leaving < layout().first_clash(entering)) sum -= point[leaving++];
      sum += point[entering++];
      violation = sum - 1;
    }
  }

  [[nodiscard]] lp::Row row(const ViolatedRow& violated, const bnc::Domain& domain) const override {
    return strong_row(layout(), violated.position, violated.column, RowForm::kSparsest, &domain);
  }
};

class PoolSeparator : public StrongOrderSeparator {
 public:
  PoolSeparator(std::shared_ptr<const Layout> columns, const SeparationSettings& settings,
                const std::atomic<bool>* stop)
      : StrongOrderSeparator(std::move(columns), settings) {
    append_strong_rows(layout(), RowForm::kSparsest, rows_, stop);
    for (int position = 0, count = 0; position < layout().positions(); ++position) {
      first_rows_.push_back(count);
      count += strong_rows_end(layout(), position) - layout().begin(position);
    }
  }
  [[nodiscard]] std::string_view name() const override { return "SOC pool"; }

 private:
  void measure(int position, bnc::Point point, std::span<double> violations) const override {
    int index = first_rows_[position];
    for (double& violation : violations) violation = rows_[index++].violation(point);
  }

  [[nodiscard]] lp::Row row(const ViolatedRow& violated, const bnc::Domain& /*domain*/) const override {
    return rows_[first_rows_[violated.position] + violated.column - layout().begin(violated.position)];
  }

  std::vector<lp::Row> rows_;
  std::vector<int> first_rows_;  ///< by position
};

}  // namespace

std::shared_ptr<const bnc::Separator> make_running_separator(std::shared_ptr<const Layout> layout,
                                                             const SeparationSettings& settings) {
  return std::make_shared<RunningSeparator>(std::move(layout), settings);
}

std::shared_ptr<const bnc::Separator> make_pool_separator(std::shared_ptr<const Layout> layout,
                                                          const SeparationSettings& settings,
                                                          const std::atomic<bool>* stop) {
  return std::make_shared<PoolSeparator>(std::move(layout), settings, stop);
}

}  // namespace domp::three_index
