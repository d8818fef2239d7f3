// The columns of the packing method: after the sites comes one per position, for the cost at that position.
//
// Their bounds are the corridor, seen from the side: the k-th cost is at most t exactly if at most m - k
// clients pay more than t. So a corridor can have a corner at any level, and needs no fixed bands.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bnc/plugins.hpp"
#include "bnc/translator.hpp"
#include "domp/common/cost_intervals.hpp"
#include "domp/packing/weight_shape.hpp"

namespace domp::packing {

/// A limit on the count N at one threshold, which the clients' floors and ceilings do not imply.
struct Gate {
  double threshold = 0;
  int least = 0;
  int most = 0;
  int position = 0;  ///< whose bound it is
};

class SortedCosts {
 public:
  explicit SortedCosts(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const std::shared_ptr<const lp::Model>& model() const { return model_; }
  [[nodiscard]] int column(int position) const { return problem_.sites() + position; }
  [[nodiscard]] std::span<const double> lower(const bnc::Domain& domain) const {
    return domain.lower().subspan(problem_.sites());
  }
  [[nodiscard]] std::span<const double> upper(const bnc::Domain& domain) const {
    return domain.upper().subspan(problem_.sites());
  }
  [[nodiscard]] const WeightShape& shape() const { return shape_; }
  [[nodiscard]] bool has(WeightShape::Kind kind) const { return shape_.kind == kind; }

  /// The bound of the corridor alone.
  [[nodiscard]] double bound(const bnc::Domain& domain) const { return bound_(lower(domain), upper(domain)); }
  /// By threshold. The floors and the ceilings are sorted, and the domain has been propagated.
  [[nodiscard]] std::vector<Gate> gates(const bnc::Domain& domain, std::span<const double> floors,
                                        std::span<const double> ceilings) const;
  /// The cost at the position is at most the threshold, or above it.
  [[nodiscard]] bnc::Disjunction split(const bnc::Domain& domain, int position, double threshold) const;
  [[nodiscard]] std::optional<std::vector<double>> encode(std::span<const int> open_sites) const;

 private:
  const Problem& problem_;
  std::shared_ptr<const lp::Model> model_;
  WeightShape shape_;
  IntervalBound bound_;
};

/// Propagates between the sites, the sorted costs and the cutoff.
[[nodiscard]] std::shared_ptr<const bnc::Propagator> make_propagator(
    std::shared_ptr<const SortedCosts> sorted);

[[nodiscard]] std::shared_ptr<const bnc::Translator> make_translator(
    std::shared_ptr<const SortedCosts> sorted);

}  // namespace domp::packing
